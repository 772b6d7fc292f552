#include "planner/preferences/tie_break.hpp"

#include <algorithm>
#include <utility>

namespace cutbridge::preferences {
namespace {

/// More rows make a walk among corners too slow to be of use.
constexpr std::size_t most_parts_in_walk = 60;

/// The move with the lowest `claim` goes next. A null move rearranges a layout instead.
struct Turn {
    Move move = nullptr;
    double weight = 1;
    Work spent = 0;
    double gains = 0;

    double claim() const { return static_cast<double>(spent) / (weight * (1 + std::min(gains, 4.0))); }
};

bool is_about_offcuts(Criterion aim) {
    return aim == Criterion::reusable || aim == Criterion::emptiness;
}

std::vector<Turn> turns_for(const Workshop& shop, Criterion aim, const Runs& runs) {
    const bool offcuts = is_about_offcuts(aim);
    std::vector<Turn> turns{{recombine, offcuts ? 0.3 : 2},
                            {empty_first_run, offcuts                      ? 3
                                              : aim == Criterion::patterns ? 0.2
                                                                           : 1}};
    if (aim == Criterion::demand) turns.push_back({leave_off_extras, 1});
    if (aim == Criterion::cuts || aim == Criterion::setups || aim == Criterion::reusable)
        turns.push_back({nullptr, 1.5});
    if (!shop.is_thorough()) return turns;
    turns.push_back({refill, 1});
    turns.push_back({solve_again, 0.5});
    // Counts are rounded after a walk, which only long runs can bear.
    const Count sheets = sheets_in(runs);
    if (sheets >= 4 * std::ssize(runs))
        turns.push_back({walk_corners, sheets >= 20 * std::ssize(runs) && !offcuts ? 4 : 0.5});
    return turns;
}

bool cannot_improve(const Candidate& plan, Criterion aim, bool edited_model) {
    return (aim == Criterion::patterns && plan.runs.size() == 1) ||
           (aim == Criterion::demand && !edited_model && plan.merit[aim] == 0) ||
           (aim == Criterion::emptiness && plan.merit[aim] == 0);
}

double empty_share(const Workshop& shop, const Run& run) {
    const Design& design = shop.catalogue[run.design];
    return 1 - design.filled / extent(shop.job, shop.job.stock[design.stock]);
}

/// The best of a random number of draws, so that every run has its chance.
template <class Rate>
std::size_t draw_run(Random& random, const Runs& runs, std::size_t most_draws, Rate rate) {
    std::size_t best = random.below(runs.size());
    double best_rate = rate(runs[best]);
    for (int draws = random.below(most_draws); draws > 0; --draws) {
        const std::size_t drawn = random.below(runs.size());
        const double drawn_rate = rate(runs[drawn]);
        if (drawn_rate <= best_rate) continue;
        best = drawn;
        best_rate = drawn_rate;
    }
    return best;
}

}  // namespace

TieBreak::TieBreak(Workshop& shop, Referee& referee, Shortlist& shortlist, Ranking ranking, Candidate start)
    : shop_{shop},
      referee_{referee},
      shortlist_{shortlist},
      ranking_{std::move(ranking)},
      best_{std::move(start)} {}

void TieBreak::refresh(Candidate& plan) {
    const double verdict = plan.merit[Criterion::objective];
    plan.merit = shop_.catalogue.merit(plan.runs);
    if (referee_.asks_model()) plan.merit[Criterion::objective] = verdict;
}

const Candidate& TieBreak::best() {
    refresh(best_);
    return best_;
}

/// A first run that is short or nearly empty, and others of its material that tend to share parts with it.
Runs TieBreak::take_runs(std::size_t most, bool from_emptiest, bool whole) {
    Random& random = shop_.random;
    Runs left = current_.runs;
    const std::size_t draws = from_emptiest && random.chance(0.5) ? 4 * left.size() : 4;
    std::size_t next = draw_run(random, left, draws, [&](const Run& run) {
        return from_emptiest ? empty_share(shop_, run) : -static_cast<double>(run.count);
    });
    const Part& sample = shop_.job.parts[shop_.catalogue[left[next].design].yield[0].part];
    shop_.budget.spend(5 * std::ssize(left) + 10 * static_cast<Work>(draws));

    Runs taken;
    std::vector<int> parts;
    const auto suited = [&](const Run& run) {
        return suits(sample, shop_.job.stock[shop_.catalogue[run.design].stock]);
    };
    const auto kinship = [&](const Run& run) {
        if (!suited(run)) return -1.0;
        if (from_emptiest) return empty_share(shop_, run);
        const Yield& yield = shop_.catalogue[run.design].yield;
        const auto shared = std::ranges::count_if(
            yield, [&](const Share& share) { return std::ranges::binary_search(parts, share.part); });
        return static_cast<double>(shared) / static_cast<double>(yield.size());
    };
    for (std::size_t tries = 0; tries < 3 * most; ++tries) {
        Run& run = left[next];
        if (suited(run)) {
            for (const Share& share : shop_.catalogue[run.design].yield) {
                const auto place = std::ranges::lower_bound(parts, share.part);
                if (place == parts.end() || *place != share.part) parts.insert(place, share.part);
            }
            taken.push_back({run.design, whole ? run.count : 1});
            run.count -= taken.back().count;
            if (run.count == 0) left.erase(left.begin() + static_cast<std::ptrdiff_t>(next));
        }
        if (left.empty() || taken.size() == most || (taken.size() > 1 && parts.size() >= most_parts_in_walk))
            break;
        const std::size_t kin_draws = from_emptiest ? 4 : std::min<std::size_t>(4 + left.size() / 3, 100);
        shop_.budget.spend(40 * static_cast<Work>(kin_draws));
        next = draw_run(random, left, kin_draws, kinship);
    }
    return taken;
}

/// The current plan after a move, if that is allowed and, unless `downhill_too`, no worse for the goal.
std::optional<Candidate> TieBreak::attempt(Move move, const Goal& goal, bool downhill_too) {
    Random& random = shop_.random;
    std::size_t most = random.between(2, move == recombine && !shop_.is_thorough() ? 4 : 6);
    if (move == walk_corners || move == leave_off_extras ||
        (move != empty_first_run && shop_.is_thorough() && random.chance(0.1))) {
        most = move == recombine ? 8 : random.between(4, 10 << random.below(4));
    }
    const bool offcuts = is_about_offcuts(goal.aim);
    const bool whole = move == walk_corners || !offcuts ||
                       random.chance(contains(goal.ranking, Criterion::patterns) ? 0.7 : 0.4);
    const Opening opening =
        referee_.open(current_, take_runs(most, offcuts || move == empty_first_run, whole), goal);
    const std::optional<Runs> replacement = move(shop_, opening);
    if (!replacement) return std::nullopt;

    Candidate plan{current_.runs};
    for (const Run& run : opening.taken)
        std::ranges::lower_bound(plan.runs, run.design, {}, &Run::design)->count -= run.count;
    plan.runs.insert(plan.runs.end(), replacement->begin(), replacement->end());
    plan.runs = normalised(std::move(plan.runs));
    shop_.budget.spend(30 * std::ssize(plan.runs));
    if (plan.runs == current_.runs || plan.runs.empty()) return std::nullopt;
    // Measuring thousands of new layouts is no way to spend the last moment.
    if (shop_.budget.over()) return std::nullopt;

    plan.merit = shop_.catalogue.merit(plan.runs);
    double& objective = plan.merit[Criterion::objective];
    if (referee_.asks_model()) objective = current_.merit[Criterion::objective];
    const auto is_wanted = [&] {
        return downhill_too || std::is_lteq(compare(plan.merit, current_.merit, goal.ranking)) ||
               std::is_lt(compare(plan.merit, best_.merit, ranking_)) ||
               std::is_lt(compare(objective, referee_.best_objective()));
    };
    if (!referee_.affords(objective) || !is_wanted()) return std::nullopt;
    const std::optional<double> admitted = referee_.admit(plan.runs);
    if (!admitted) return std::nullopt;
    objective = *admitted;
    return is_wanted() ? std::optional{std::move(plan)} : std::nullopt;
}

/// Makes the plan the current one, and the best or the goal's `leader` if it beats them.
void TieBreak::move_on_to(Candidate plan, Candidate& leader, const Goal& goal) {
    // A plan with a better objective lowers the ceiling, perhaps below the plans that led so far.
    const auto beats = [&](const Candidate& other, const Ranking& ranking) {
        return !referee_.affords(other.merit[Criterion::objective]) ||
               std::is_lt(compare(plan.merit, other.merit, ranking));
    };
    shortlist_.consider(plan, shop_.budget);
    if (beats(best_, ranking_)) best_ = plan;
    const bool ties_leader = std::is_eq(compare(plan.merit, leader.merit, goal.ranking));
    if (beats(leader, goal.ranking) || (ties_leader && beats(leader, ranking_))) leader = plan;
    current_ = std::move(plan);
}

Candidate TieBreak::pursue(const Goal& goal, Work patience, double share) {
    const Criterion aim = goal.aim;
    Budget& budget = shop_.budget;
    Budget allowed = budget.share(share);
    Candidate leader = current_ = best();
    std::vector<Turn> turns = turns_for(shop_, aim, leader.runs);
    // A gain is in the aim, not in the criteria that only break its ties.
    const Ranking up_to_aim = up_to(goal.ranking, aim);
    const Work begun = budget.spent();
    const Work most_work = allowed.work_left();
    Work last_gain = begun;
    int revision = shop_.catalogue.revision();
    // How long the current plan has been worse than the leader, to which the search then returns.
    int steps_astray = 0;
    const bool wants_variety = shop_.options.alternatives > 1;

    while (!allowed.over() && budget.spent() - begun < most_work &&
           budget.spent() - last_gain < std::max(patience, last_gain - begun)) {
        if (!wants_variety && cannot_improve(leader, aim, referee_.asks_model()) &&
            std::is_eq(compare(leader.merit[Criterion::objective], referee_.best_objective())))
            break;
        Turn& turn = *std::ranges::min_element(turns, {}, &Turn::claim);
        const Work before = budget.spent();
        const Merit led = leader.merit;
        std::optional<Candidate> plan;
        if (turn.move == nullptr) {
            shop_.rearrange(current_.runs[shop_.random.below(current_.runs.size())].design,
                            contains(goal.ranking, Criterion::setups));
        } else {
            plan = attempt(turn.move, goal,
                           shop_.is_thorough() && steps_astray == 0 && shop_.random.chance(0.05));
        }
        budget.spend(1000);
        turn.spent += budget.spent() - before;
        if (std::exchange(revision, shop_.catalogue.revision()) != shop_.catalogue.revision()) {
            for (Candidate* known : {&best_, &current_, &leader}) refresh(*known);
        }
        if (plan) move_on_to(std::move(*plan), leader, goal);
        if (std::is_neq(compare(leader.merit, led, up_to_aim))) {
            last_gain = budget.spent();
            for (Turn& other : turns) other.gains *= 0.9;
            ++turn.gains;
        }
        steps_astray = std::is_gt(compare(current_.merit, leader.merit, up_to_aim)) ? steps_astray + 1 : 0;
        if (steps_astray > 60 + 10 * std::ssize(leader.runs)) {
            current_ = leader;
            steps_astray = 0;
        }
    }
    return leader;
}

void TieBreak::polish(const Runs& runs, Work work) {
    Runs open = runs;
    std::erase_if(open, [&](const Run& run) {
        const Stock& stock = shop_.job.stock[shop_.catalogue[run.design].stock];
        return !stock.is_sheet() && stock.defects.empty();
    });
    const bool for_setups = std::ranges::count(shop_.options.prefer, Preference::setups) > 0;
    const Work until = shop_.budget.spent() + work;
    const Count patience = (shop_.is_thorough() ? 300 : 60) * std::ssize(open);
    for (Count in_vain = 0; in_vain < patience && shop_.budget.spent() < until && !shop_.budget.over();
         ++in_vain) {
        const std::size_t draws = shop_.random.chance(0.3) ? std::min<std::size_t>(4 * open.size(), 2000) : 3;
        shop_.budget.spend(10 * static_cast<Work>(draws));
        const std::size_t drawn =
            draw_run(shop_.random, open, draws, [&](const Run& run) { return empty_share(shop_, run); });
        if (shop_.rearrange(open[drawn].design, for_setups)) in_vain = 0;
    }
}

}  // namespace cutbridge::preferences
