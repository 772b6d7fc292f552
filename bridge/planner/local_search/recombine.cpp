#include "planner/local_search/recombine.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <compare>
#include <cstdint>
#include <functional>
#include <set>
#include <utility>
#include <vector>

namespace cutbridge::planner {
namespace {

constexpr int most_new_patterns = 5;

struct RecombineParameters {
    /// For one part: how many ways to share its pieces are listed, and how many extra pieces are tried where
    /// they lower the objective.
    std::size_t most_ways = 60;
    Count most_extra_pieces = 3;
    /// A guess at the counts that is hard to complete is soon given up for another.
    int most_steps_listing = 2000;
    int most_steps_placing = 3000;
    int most_failed_guesses = 12;
    /// A sheet whose share of area in use is in this range is test-packed before more is added.
    double test_from = 0.5;
    double test_to = 0.85;
    /// Added at most to a way's fullness when the ways are ordered.
    double noise = 0.3;
    /// A guessed count may divide a part's pieces by up to this.
    int largest_divisor = 6;
    /// The chance that a new run takes the stock of one that was taken out.
    double same_stock = 0.7;
    /// The chance of trying for fewer patterns where they are the aim, and where they are not.
    double fewer_if_aim = 0.7;
    double fewer_otherwise = 0.3;
    /// Times the square of the new patterns, for a thorough search and for tidying.
    Work thorough_work = 60'000;
    Work tidying_work = 20'000;
};
constexpr RecombineParameters recombining;

/// A new pattern whose stock and count are chosen, and whose pieces are being.
struct NewRun {
    Count count = 0;
    int stock = 0;
    auto operator<=>(const NewRun&) const = default;
};

/// The pieces of one part in each run's pattern.
using Sharing = std::array<int, most_new_patterns>;

/// Shares the wanted pieces out among runs, by depth-first search over the parts.
class Sharer {
public:
    Sharer(ColumnBuilder& builder, const Neighbourhood& region)
        : builder_{builder}, region_{region}, wants_{region.wants} {
        std::ranges::stable_sort(wants_, std::greater{},
                                 [&](const Want& want) { return room_taken(builder.job.parts[want.part]); });
        ways_.resize(wants_.size());
    }

    /// `runs` has the largest count first.
    std::optional<Runs> share(const std::vector<NewRun>& new_runs, Work until) {
        new_runs_ = new_runs;
        rooms_.clear();
        double room = 0;
        for (const NewRun& run : new_runs_) {
            const Stock& stock = builder_.job.stock[run.stock];
            const Box usable = usable_area(builder_.job, stock);
            rooms_.push_back(room_taken(Shape{usable.length, stock.is_sheet() ? usable.width : 0}) *
                             (1 + tolerance.absolute));
            room += rooms_.back() * static_cast<double>(run.count);
        }
        for (const Want& want : wants_)
            room -= static_cast<double>(want.least) * room_taken(builder_.job.parts[want.part]);
        builder_.budget.spend(200 + 10 * std::ssize(wants_));
        if (room < 0) return std::nullopt;
        for (std::size_t n = 0; n < wants_.size(); ++n) {
            ways_[n].clear();
            steps_ = 0;
            Sharing sharing{};
            list_ways(n, 0, 0, sharing);
            builder_.budget.spend(50 + 25 * steps_);
            if (ways_[n].empty()) return std::nullopt;
        }
        loads_.assign(new_runs_.size(), 0);
        yields_.assign(new_runs_.size(), {});
        steps_ = 0;
        until_ = until;
        return place(0);
    }

private:
    /// With its kerf, so that pieces fit a bar exactly when these add up to no more than the bar's.
    template <class StockOrPart>
    double room_taken(const StockOrPart& thing) const {
        const Length more = builder_.job.saw.kerf;
        return static_cast<double>(thing.length + more) *
               static_cast<double>(thing.width > 0 ? thing.width + more : 1);
    }

    /// Some of the ways in which the runs from `run` on can complete the want.
    void list_ways(std::size_t n, std::size_t run, Count made, Sharing& sharing) {
        const Want& want = wants_[n];
        const Part& part = builder_.job.parts[want.part];
        const Count count = new_runs_[run].count;
        const auto holds = static_cast<Count>(std::min<double>(
            rooms_[run] / room_taken(part), part.max_per_sheet.value_or(max_pieces_per_pattern)));
        const Count most = std::min(holds, (want.most - made) / count);
        const Count enough = (std::max<Count>(0, want.least - made) + count - 1) / count;
        const bool extras_pay = builder_.search.formulation.variable(want.part).cost < 0;
        ++steps_;
        if (run + 1 == new_runs_.size()) {
            const Count last =
                extras_pay ? std::min(most, enough + recombining.most_extra_pieces) : std::min(most, enough);
            for (Count pieces = enough; pieces <= last; ++pieces) {
                sharing[run] = static_cast<int>(pieces);
                ways_[n].push_back(sharing);
            }
            return;
        }
        const Count choices = (extras_pay ? most : std::min(most, enough)) + 1;
        const Count first = builder_.random.below(choices);
        for (Count step = 0; step < choices && steps_ < recombining.most_steps_listing &&
                             ways_[n].size() < recombining.most_ways;
             ++step) {
            sharing[run] = static_cast<int>((first + step) % choices);
            list_ways(n, run + 1, made + sharing[run] * count, sharing);
        }
    }

    Yield sorted_yield(std::size_t run) const {
        Yield yield = yields_[run];
        std::ranges::sort(yield);
        return yield;
    }

    std::optional<Runs> lay_out() {
        double objective = 0;
        for (std::size_t run = 0; run < new_runs_.size(); ++run) {
            if (yields_[run].empty()) continue;
            const Formulation& formulation = builder_.search.formulation;
            double each = formulation.cost_of(new_runs_[run].stock, false);
            for (const Share& share : yields_[run])
                each += share.pieces * formulation.variable(share.part).cost;
            objective += each * static_cast<double>(new_runs_[run].count);
        }
        if (objective > region_.allowance) return std::nullopt;
        Runs runs;
        for (std::size_t run = 0; run < new_runs_.size(); ++run) {
            if (yields_[run].empty()) continue;
            const std::optional<int> column = builder_.fit(new_runs_[run].stock, sorted_yield(run), true);
            if (!column) return std::nullopt;
            runs.push_back({*column, new_runs_[run].count});
        }
        if (normalised(runs) == normalised(region_.taken)) return std::nullopt;
        return runs;
    }

    /// Area is no proof that pieces fit a sheet, so one that is filling up is tried before more are added.
    bool may_fit(const Sharing& sharing) {
        for (std::size_t run = 0; run < new_runs_.size(); ++run) {
            if (sharing[run] == 0 || loads_[run] < recombining.test_from * rooms_[run] ||
                loads_[run] > recombining.test_to * rooms_[run])
                continue;
            const int stock = new_runs_[run].stock;
            if (builder_.job.stock[stock].is_sheet() && !builder_.fit(stock, sorted_yield(run), false))
                return false;
        }
        return true;
    }

    std::optional<Runs> place(std::size_t n) {
        if (n == wants_.size()) return lay_out();
        const double size = room_taken(builder_.job.parts[wants_[n].part]);
        // The way that leaves the fullest pattern least full comes first, with some noise.
        std::vector<std::pair<double, const Sharing*>> order;
        for (const Sharing& sharing : ways_[n]) {
            double fullest = 0;
            for (std::size_t run = 0; run < new_runs_.size(); ++run) {
                fullest = std::max(fullest, (loads_[run] + sharing[run] * size) / rooms_[run]);
            }
            if (fullest <= 1)
                order.emplace_back(fullest + recombining.noise * builder_.random.fraction(), &sharing);
        }
        std::ranges::sort(order);
        builder_.budget.spend(100 + 25 * std::ssize(ways_[n]));
        for (const auto& [fullest, sharing] : order) {
            if (++steps_ > recombining.most_steps_placing || builder_.budget.spent() > until_) break;
            const std::vector<double> loads = loads_;
            for (std::size_t run = 0; run < new_runs_.size(); ++run) {
                loads_[run] += (*sharing)[run] * size;
                if ((*sharing)[run] > 0) yields_[run].push_back({wants_[n].part, (*sharing)[run]});
            }
            if (n + 1 == wants_.size() || may_fit(*sharing)) {
                if (auto runs = place(n + 1)) return runs;
            }
            loads_ = loads;
            for (std::size_t run = 0; run < new_runs_.size(); ++run) {
                if ((*sharing)[run] > 0) yields_[run].pop_back();
            }
        }
        return std::nullopt;
    }

    ColumnBuilder& builder_;
    const Neighbourhood& region_;
    /// The largest part first.
    std::vector<Want> wants_;
    std::vector<std::vector<Sharing>> ways_;
    std::vector<NewRun> new_runs_;
    std::vector<double> rooms_;
    std::vector<double> loads_;
    std::vector<Yield> yields_;
    int steps_ = 0;
    Work until_ = 0;
};

Count count_between(Random& random, Count least, Count most) {
    return least + static_cast<Count>(random.next() % static_cast<std::uint64_t>(most - least + 1));
}

/// A count of at most `most` that has a fair chance of dividing the wants.
Count promising_count(Random& random, const Neighbourhood& region, Count most) {
    const auto taken = [&] { return region.taken[random.below(region.taken.size())].count; };
    const Count one = taken();
    const Count another = taken();
    const Want& want = region.wants[random.below(region.wants.size())];
    const int divisor = random.between(1, recombining.largest_divisor);
    // A 0 stands for any count at all.
    const std::array guesses{one,      one + another, one - another, (want.least + divisor - 1) / divisor,
                             Count{0}, Count{0}};
    const Count guess = guesses[random.below(guesses.size())];
    return guess >= region.shortest_run && guess <= most ? guess
                                                         : count_between(random, region.shortest_run, most);
}

/// Runs that the stock and the allowance allow, and that use about as much stock as the runs taken.
std::optional<std::vector<NewRun>> guess_runs(ColumnBuilder& builder, const Neighbourhood& region,
                                              int patterns, double allowance) {
    Random& random = builder.random;
    std::vector<Count> left = region.stock_left;
    double needed = region.extent_wanted(builder.job);
    std::vector<NewRun> new_runs;
    for (int n = patterns; n > 0; --n) {
        const int stock = random.chance(recombining.same_stock)
                              ? builder.pool[region.taken[random.below(region.taken.size())].column].stock
                              : random.below(left.size());
        const double each = builder.search.formulation.cost_of(stock, false);
        const double size = extent(builder.job, builder.job.stock[stock]);
        const double useful = std::max(static_cast<double>(sheets_in(region.taken)), 2 * needed / size) * 2;
        // The later runs need their shortest too.
        const Count reserved = region.shortest_run > 1 ? (n - 1) * region.shortest_run : 0;
        const Count most =
            std::min(left[stock],
                     count_of(std::floor(std::min(each > 0 ? allowance / each : useful, useful))) - reserved);
        if (most < region.shortest_run) return std::nullopt;
        Count count = promising_count(random, region, most);
        if (n == 1) {
            const auto least =
                std::clamp<Count>(static_cast<Count>(std::ceil(needed / size - tolerance.feasibility)),
                                  region.shortest_run, most);
            if (count < least || random.chance(0.5))
                count = random.chance(0.5) ? most : count_between(random, least, most);
        }
        new_runs.push_back({count, stock});
        left[stock] -= count;
        allowance -= each * static_cast<double>(count);
        needed -= size * static_cast<double>(count);
    }
    std::ranges::sort(new_runs, std::greater{});
    return new_runs;
}

}  // namespace

std::optional<Runs> recombine_into(ColumnBuilder& builder, const Neighbourhood& region, int patterns,
                                   Work work) {
    const Work until = builder.budget.spent() + work;
    const double allowance = region.allowance_for_stock(builder.search.formulation, true);
    Sharer sharer{builder, region};
    std::set<std::vector<NewRun>> tried;
    for (int failures = 0; failures < recombining.most_failed_guesses && builder.budget.spent() < until &&
                           !builder.budget.over();) {
        builder.budget.spend(300 + 100 * patterns + 5 * std::ssize(region.wants));
        const auto new_runs = guess_runs(builder, region, patterns, allowance);
        if (!new_runs || !tried.insert(*new_runs).second) {
            ++failures;
            continue;
        }
        failures = 0;
        if (auto runs = sharer.share(*new_runs, until)) return runs;
    }
    return std::nullopt;
}

Selection Recombine::selection() const {
    constexpr int runs_for_tidying = 4;
    constexpr int widest = 8;
    return {.most_runs = builder_.is_thorough() ? Selection{}.most_runs : runs_for_tidying,
            .wide_runs = widest};
}

std::optional<Runs> Recombine::replace(const Neighbourhood& region) {
    const int taken = static_cast<int>(region.taken.size());
    // As many patterns as before is a step sideways, from which fewer may be within reach.
    const int fewer =
        builder_.random.chance(region.goal.aim == Criterion::patterns ? recombining.fewer_if_aim
                                                                      : recombining.fewer_otherwise)
            ? builder_.random.between(1, 1 + taken / 4)
            : 0;
    // A run that breaks a rule may need more patterns in its place.
    const int more = region.may_add_patterns ? builder_.random.between(0, 2) : 0;
    const int patterns = std::clamp(taken - fewer + more, 1, most_new_patterns);
    return recombine_into(builder_, region, patterns,
                          (builder_.is_thorough() ? recombining.thorough_work : recombining.tidying_work) *
                              patterns * patterns);
}

}  // namespace cutbridge::planner
