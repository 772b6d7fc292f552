// Fewer patterns for the same pieces: first how often each is cut, then what each holds.
#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "planner/preferences/moves.hpp"

namespace cutbridge::preferences {
namespace {

constexpr int most_new_patterns = 5;
constexpr std::size_t most_ways_to_share = 60;
/// A guess at the counts that is hard to complete is soon given up for another.
constexpr int most_steps_listing = 2000;
constexpr int most_steps_placing = 3000;

/// A new pattern whose stock and count are chosen, and whose pieces are being.
struct Batch {
    Count count = 0;
    int stock = 0;
    auto operator<=>(const Batch&) const = default;
};

/// The pieces of one part in each batch's pattern.
using Sharing = std::array<int, most_new_patterns>;

/// Shares the wanted pieces out among batches, by depth-first search over the parts.
class Sharer {
public:
    Sharer(Workshop& shop, const Opening& opening) : shop_{shop}, opening_{opening}, wants_{opening.wants} {
        std::ranges::stable_sort(wants_, std::greater{},
                                 [&](const Want& want) { return room_taken(shop.job.parts[want.part]); });
        ways_.resize(wants_.size());
    }

    /// `batches` has the largest count first.
    std::optional<Runs> share(const std::vector<Batch>& batches, Work until) {
        batches_ = batches;
        rooms_.clear();
        double room = 0;
        for (const Batch& batch : batches_) {
            const Stock& stock = shop_.job.stock[batch.stock];
            rooms_.push_back(room_taken(stock, 2 * shop_.job.saw.trim) * (1 + 1e-12));
            room += rooms_.back() * static_cast<double>(batch.count);
        }
        for (const Want& want : wants_)
            room -= static_cast<double>(want.least) * room_taken(shop_.job.parts[want.part]);
        shop_.budget.spend(200 + 10 * std::ssize(wants_));
        if (room < 0) return std::nullopt;
        for (std::size_t n = 0; n < wants_.size(); ++n) {
            ways_[n].clear();
            steps_ = 0;
            Sharing sharing{};
            list_ways(n, 0, 0, sharing);
            shop_.budget.spend(50 + 25 * steps_);
            if (ways_[n].empty()) return std::nullopt;
        }
        loads_.assign(batches_.size(), 0);
        yields_.assign(batches_.size(), {});
        steps_ = 0;
        until_ = until;
        return place(0);
    }

private:
    /// With its kerf, so that pieces fit a bar exactly when these add up to no more than the bar's.
    template <class StockOrPart>
    double room_taken(const StockOrPart& thing, Length less = 0) const {
        const Length more = shop_.job.saw.kerf - less;
        return static_cast<double>(thing.length + more) *
               static_cast<double>(thing.width > 0 ? thing.width + more : 1);
    }

    /// Some of the ways in which the batches from `batch` on can complete the want.
    void list_ways(std::size_t n, std::size_t batch, Count made, Sharing& sharing) {
        const Want& want = wants_[n];
        const Part& part = shop_.job.parts[want.part];
        const Count count = batches_[batch].count;
        const auto holds = static_cast<Count>(std::min<double>(
            rooms_[batch] / room_taken(part), part.max_per_sheet.value_or(max_pieces_per_pattern)));
        const Count most = std::min(holds, (want.most - made) / count);
        const Count enough = (std::max<Count>(0, want.least - made) + count - 1) / count;
        ++steps_;
        if (batch + 1 == batches_.size()) {
            // Extra pieces never help a plan unless they take the place of waste.
            const Count last =
                shop_.job.objective == Objective::waste ? std::min(most, enough + 3) : std::min(most, enough);
            for (Count pieces = enough; pieces <= last; ++pieces) {
                sharing[batch] = static_cast<int>(pieces);
                ways_[n].push_back(sharing);
            }
            return;
        }
        const Count choices = (shop_.job.objective == Objective::waste ? most : std::min(most, enough)) + 1;
        const Count first = shop_.random.below(choices);
        for (Count step = 0;
             step < choices && steps_ < most_steps_listing && ways_[n].size() < most_ways_to_share; ++step) {
            sharing[batch] = static_cast<int>((first + step) % choices);
            list_ways(n, batch + 1, made + sharing[batch] * count, sharing);
        }
    }

    Yield sorted_yield(std::size_t batch) const {
        Yield yield = yields_[batch];
        std::ranges::sort(yield);
        return yield;
    }

    std::optional<Runs> lay_out() {
        double objective = 0;
        for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
            if (yields_[batch].empty()) continue;
            double each = outlay(shop_.job, batches_[batch].stock);
            for (const Share& share : yields_[batch]) {
                if (shop_.job.objective == Objective::waste)
                    each -= share.pieces * extent(shop_.job, shop_.job.parts[share.part]);
            }
            objective += each * static_cast<double>(batches_[batch].count);
        }
        if (objective > opening_.allowance) return std::nullopt;
        Runs runs;
        for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
            if (yields_[batch].empty()) continue;
            const std::optional<int> design = shop_.fit(batches_[batch].stock, sorted_yield(batch), true);
            if (!design) return std::nullopt;
            runs.push_back({*design, batches_[batch].count});
        }
        if (normalised(runs) == normalised(opening_.taken)) return std::nullopt;
        return runs;
    }

    /// Area is no proof that pieces fit a sheet, so one that is filling up is tried before more are added.
    bool may_fit(const Sharing& sharing) {
        for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
            if (sharing[batch] == 0 || loads_[batch] < 0.5 * rooms_[batch] ||
                loads_[batch] > 0.85 * rooms_[batch])
                continue;
            const int stock = batches_[batch].stock;
            if (shop_.job.stock[stock].is_sheet() && !shop_.fit(stock, sorted_yield(batch), false))
                return false;
        }
        return true;
    }

    std::optional<Runs> place(std::size_t n) {
        if (n == wants_.size()) return lay_out();
        const double size = room_taken(shop_.job.parts[wants_[n].part]);
        // The way that leaves the fullest pattern least full comes first, give or take.
        std::vector<std::pair<double, const Sharing*>> order;
        for (const Sharing& sharing : ways_[n]) {
            double fullest = 0;
            for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
                fullest = std::max(fullest, (loads_[batch] + sharing[batch] * size) / rooms_[batch]);
            }
            if (fullest <= 1) order.emplace_back(fullest + 0.3 * shop_.random.fraction(), &sharing);
        }
        std::ranges::sort(order);
        shop_.budget.spend(100 + 25 * std::ssize(ways_[n]));
        for (const auto& [fullest, sharing] : order) {
            if (++steps_ > most_steps_placing || shop_.budget.spent() > until_) break;
            const std::vector<double> loads = loads_;
            for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
                loads_[batch] += (*sharing)[batch] * size;
                if ((*sharing)[batch] > 0) yields_[batch].push_back({wants_[n].part, (*sharing)[batch]});
            }
            if (n + 1 == wants_.size() || may_fit(*sharing)) {
                if (auto runs = place(n + 1)) return runs;
            }
            loads_ = loads;
            for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
                if ((*sharing)[batch] > 0) yields_[batch].pop_back();
            }
        }
        return std::nullopt;
    }

    Workshop& shop_;
    const Opening& opening_;
    /// The largest part first.
    std::vector<Want> wants_;
    std::vector<std::vector<Sharing>> ways_;
    std::vector<Batch> batches_;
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
Count promising_count(Random& random, const Opening& opening, Count most) {
    const auto taken = [&] { return opening.taken[random.below(opening.taken.size())].count; };
    const Count one = taken();
    const Count another = taken();
    const Want& want = opening.wants[random.below(opening.wants.size())];
    const int divisor = random.between(1, 6);
    // A 0 stands for any count at all.
    const std::array guesses{one,      one + another, one - another, (want.least + divisor - 1) / divisor,
                             Count{0}, Count{0}};
    const Count guess = guesses[random.below(guesses.size())];
    return guess >= 1 && guess <= most ? guess : count_between(random, 1, most);
}

/// Batches that the stock and the purse allow, and that use about as much stock as the runs taken.
std::optional<std::vector<Batch>> guess_batches(Workshop& shop, const Opening& opening, int patterns,
                                                double purse) {
    Random& random = shop.random;
    std::vector<Count> left = opening.stock_left;
    double needed = extent_wanted(shop.job, opening);
    std::vector<Batch> batches;
    for (int n = patterns; n > 0; --n) {
        const int stock = random.chance(0.7)
                              ? shop.catalogue[opening.taken[random.below(opening.taken.size())].design].stock
                              : random.below(left.size());
        const double each = outlay(shop.job, stock);
        const double size = extent(shop.job, shop.job.stock[stock]);
        const double useful = std::max(static_cast<double>(sheets_in(opening.taken)), 2 * needed / size) * 2;
        const auto most = static_cast<Count>(
            std::min({static_cast<double>(left[stock]), each > 0 ? purse / each : useful, useful}));
        if (most < 1) return std::nullopt;
        Count count = promising_count(random, opening, most);
        if (n == 1) {
            const auto least =
                std::clamp<Count>(static_cast<Count>(std::ceil(needed / size - 1e-9)), 1, most);
            if (count < least || random.chance(0.5))
                count = random.chance(0.5) ? most : count_between(random, least, most);
        }
        batches.push_back({count, stock});
        left[stock] -= count;
        purse -= each * static_cast<double>(count);
        needed -= size * static_cast<double>(count);
    }
    std::ranges::sort(batches, std::greater{});
    return batches;
}

}  // namespace

std::optional<Runs> recombine_into(Workshop& shop, const Opening& opening, int patterns, Work work) {
    const Work until = shop.budget.spent() + work;
    const double purse = purse_of(shop.job, opening, true);
    Sharer sharer{shop, opening};
    std::set<std::vector<Batch>> tried;
    for (int in_vain = 0; in_vain < 12 && shop.budget.spent() < until && !shop.budget.over();) {
        shop.budget.spend(300 + 100 * patterns + 5 * std::ssize(opening.wants));
        const auto batches = guess_batches(shop, opening, patterns, purse);
        if (!batches || !tried.insert(*batches).second) {
            ++in_vain;
            continue;
        }
        in_vain = 0;
        if (auto runs = sharer.share(*batches, until)) return runs;
    }
    return std::nullopt;
}

std::optional<Runs> recombine(Workshop& shop, const Opening& opening) {
    const int taken = static_cast<int>(opening.taken.size());
    // As many patterns as before is a step sideways, from which fewer may be within reach.
    const int fewer = shop.random.chance(opening.goal.aim == Criterion::patterns ? 0.7 : 0.3)
                          ? shop.random.between(1, 1 + taken / 4)
                          : 0;
    const int patterns = std::clamp(taken - fewer, 1, most_new_patterns);
    return recombine_into(shop, opening, patterns,
                          (shop.is_thorough() ? 60'000 : 20'000) * patterns * patterns);
}

}  // namespace cutbridge::preferences
