// A large-neighbourhood search among the plans within the slack: open a few runs, cut them another way.
#pragma once

#include "planner/preferences/moves.hpp"
#include "planner/preferences/shortlist.hpp"

namespace cutbridge::preferences {

class TieBreak {
public:
    /// The referee must have admitted `start`.
    TieBreak(Workshop& shop, Referee& referee, Shortlist& shortlist, Ranking ranking, Candidate start);

    /// Works on `goal`, starting from the best plan, until `share` of the budget is spent, nothing better
    /// can exist, or neither `patience` nor as much work as went before has brought a gain. Returns the best
    /// plan for the goal.
    Candidate pursue(const Goal& goal, Work patience, double share);

    /// Looks for better layouts of the plan's patterns, the emptiest most often, for at most `work`.
    void polish(const Runs& runs, Work work);

    /// By the ranking, of all the plans met.
    const Candidate& best();

private:
    Runs take_runs(std::size_t most, bool from_emptiest, bool whole);
    std::optional<Candidate> attempt(Move move, const Goal& goal, bool downhill_too);
    void move_on_to(Candidate plan, Candidate& leader, const Goal& goal);
    void refresh(Candidate& plan);

    Workshop& shop_;
    Referee& referee_;
    Shortlist& shortlist_;
    Ranking ranking_;
    Candidate best_;
    Candidate current_;
};

}  // namespace cutbridge::preferences
