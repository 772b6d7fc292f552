// Every pattern that the tie-break has met, each in the best layout found for it.
#pragma once

#include <deque>
#include <map>
#include <optional>

#include "plan/plan.hpp"
#include "planner/budget.hpp"
#include "planner/preferences/merit.hpp"

namespace cutbridge::preferences {

/// One of the catalogue's designs, cut so many times.
struct Run {
    int design = 0;
    Count count = 0;
    auto operator<=>(const Run&) const = default;
};

using Runs = std::vector<Run>;

/// By rising design, each once, and none with a count of 0.
Runs normalised(Runs runs);
/// Bars and sheets alike.
Count sheets_in(const Runs& runs);

struct Design : Pattern {
    Yield yield;
    bool complex = false;
    /// The area or length of its pieces.
    double filled = 0;
    /// What one bar or sheet of it adds to the job's own objective.
    double objective = 0;
    /// Of one bar or sheet; worked out when first needed.
    std::optional<Merit> merit;
};

class Catalogue {
public:
    /// With `edited_model`, a design never turns from complex to one-group, which the model might forbid.
    Catalogue(const Job& job, const Options& options, bool edited_model, Budget& budget);

    /// The design of a sound pattern's stock and yield.
    int add(Pattern pattern);
    std::optional<int> find(int stock, const Yield& yield) const;

    /// Takes the layout if it is sound, better than the design's own, and one-group where that one is.
    bool offer(int index, Layout layout);
    /// A layout that is tight in rows may be cut in columns, where each gap would cost a cut for a sliver.
    void close_gaps(int index);

    /// The reference stays valid.
    const Design& operator[](int design) const { return designs_[design]; }
    int size() const { return static_cast<int>(designs_.size()); }
    const std::vector<int>& holding(int part) const { return holding_[part]; }
    /// Rises whenever the merit of a design changes.
    int revision() const { return revision_; }

    /// Of one bar or sheet, with its strips sorted first.
    const Merit& merit(int index);
    /// Set-ups are counted as if no pattern could keep the fence of the one before.
    Merit merit(const Runs& runs);

    Cutting cutting(const Runs& runs) const;

private:
    Merit measure(const Design& design);
    double objective_of_one(const Design& design) const;

    const Job& job_;
    Budget& budget_;
    Ranking ranking_;
    bool edited_model_;
    /// Where more stock may be used without a worse verdict, an offcut counts only net of that stock.
    bool net_offcuts_;
    double demanded_ = 0;
    std::deque<Design> designs_;
    std::map<std::pair<int, Yield>, int> index_;
    std::vector<std::vector<int>> holding_;
    int revision_ = 0;
};

}  // namespace cutbridge::preferences
