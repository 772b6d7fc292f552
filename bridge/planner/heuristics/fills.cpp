#include "planner/heuristics/fills.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "generators/cut_tree.hpp"
#include "generators/knapsack/subset_sums.hpp"

namespace cutbridge::planner {
namespace {

struct FillParameters {
    /// The longest bar, in cells, whose subset sums are kept as bits.
    Length longest_bar = 100'000;
    /// The order of the parts is disturbed by up to this share, and renewed after one bar for so many parts.
    double noise = 0.2;
    std::size_t parts_per_ranking = 40;
    /// One bar's subset sum takes at least this many lots of pieces, and more up to this many words in all.
    std::size_t least_lots = 40;
    std::size_t most_words = 40'000;
    /// After n parts that found no place on a sheet, n * n divided by this are skipped.
    std::ptrdiff_t skip_divisor = 2000;
};
constexpr FillParameters filling;

}  // namespace

bool BarFiller::suits(const SearchContext& search) {
    if (search.is_sheet() || search.job.saw.max_lengths_per_strip || search.job.saw.min_scrap > 0)
        return false;
    for (int stock = 0; stock < search.formulation.stocks(); ++stock) {
        const Blank& blank = search.pricer.blank(stock).blank;
        if (!blank.defects.empty() || !blank.limits.empty() || blank.length > filling.longest_bar)
            return false;
    }
    return true;
}

/// By the total length that is left of each part, since long pieces are the hard ones to place.
void BarFiller::rank(std::span<const Count> left) {
    std::vector<std::pair<double, int>> ranked;
    for (int part = 0; part < std::ssize(left); ++part) {
        const double total = static_cast<double>(left[part]) * search_.area[part];
        if (left[part] > 0)
            ranked.emplace_back(-total * (1 + filling.noise * search_.random.fraction()), part);
    }
    std::ranges::sort(ranked);
    order_.clear();
    for (const auto& [total, part] : ranked) order_.push_back(part);
    fills_until_ranking_ = static_cast<int>(order_.size() / filling.parts_per_ranking);
    search_.budget.spend(60 * std::ssize(order_) + std::ssize(left));
}

Layout BarFiller::fill(int stock, std::span<const Count> left) {
    if (--fills_until_ranking_ < 0) rank(left);
    const Blank& blank = search_.pricer.blank(stock).blank;
    const auto length_of = [&](int part) { return blank.shapes[part].length; };
    const auto first = std::ranges::find_if(
        order_, [&](int part) { return left[part] > 0 && length_of(part) <= blank.length; });
    if (first == order_.end()) return {};

    const Length room = blank.length - length_of(*first);
    const Length words = room / 64 + 1;
    sums_.assign(words, 0);
    sums_[0] = 1;
    std::vector<Share> lots;
    const auto row = [&](std::size_t n) { return &sums_[n * words]; };
    const std::size_t most_lots = filling.least_lots + filling.most_words / words;
    for (auto part = first;
         part != order_.end() && lots.size() < most_lots && !has_sum(row(lots.size()), room); ++part) {
        const Count allowed = std::min<Count>(
            left[*part], search_.job.parts[*part].max_per_sheet.value_or(max_pieces_per_pattern));
        Count copies = std::min(allowed - (part == first), room / length_of(*part));
        for (Count next = 1; copies > 0; next *= 2) {
            const Count lot = std::min(next, copies);
            copies -= lot;
            sums_.resize(sums_.size() + words);
            add_to_sums(row(lots.size() + 1), row(lots.size()), words, lot * length_of(*part));
            lots.push_back({*part, static_cast<int>(lot)});
        }
    }
    search_.budget.spend(1000 + std::ssize(lots) * (30 + words));

    Layout bar{{*first}};
    Length x = length_of(*first);
    Length sum = room;
    while (!has_sum(row(lots.size()), sum)) --sum;
    for (std::size_t n = lots.size(); n-- > 0;) {
        if (has_sum(row(n), sum)) continue;
        const Length length = length_of(lots[n].part);
        for (int copy = 0; copy < lots[n].pieces; ++copy, x += length, sum -= length)
            bar.push_back({lots[n].part, x});
    }
    return search_.pricer.blank(stock).to_job(std::move(bar));
}

GreedyFiller::GreedyFiller(SearchContext& search) : search_{search}, order_(search.area.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater{}, [&](int part) { return search.area[part]; });
}

Layout GreedyFiller::fill(int stock, std::span<const Count> left) {
    if (finished_seen_ > order_.size()) {
        std::erase_if(order_, [&](int part) { return left[part] == 0; });
        finished_seen_ = 0;
    }
    const Blank& blank = search_.pricer.blank(stock).blank;
    CutTree tree{blank, any_first_axis(blank, search_.random)};
    double free = search_.capacity[stock] + tolerance.absolute;
    const auto too_large = [&](int part) { return search_.area[part] > free; };
    Work work = 1000;
    std::ptrdiff_t misses = 0;
    for (auto next = order_.begin();
         (next = std::partition_point(next, order_.end(), too_large)) != order_.end();) {
        for (; next + 1 != order_.end() && left[*next] == 0; ++next) ++finished_seen_;
        const int part = *next;
        const Count allowed = std::min<Count>(
            left[part], search_.job.parts[part].max_per_sheet.value_or(max_pieces_per_pattern));
        Count placed = 0;
        for (; placed < allowed && !too_large(part); ++placed, free -= search_.area[part]) {
            work += 50 + 3 * std::ssize(tree.slots());
            const auto spot = tree.best_spot(part);
            if (!spot) break;
            work += (tree.has_obstacles() ? 150 : 15) * std::ssize(tree.slots());
            if (!tree.insert(*spot)) break;
        }
        misses += placed == 0 && !tree.leaves().empty();
        next += std::min(1 + misses * misses / filling.skip_divisor, order_.end() - next);
    }
    search_.budget.spend(work);
    return search_.pricer.blank(stock).to_job(tree.layout().value_or(Layout{}));
}

}  // namespace cutbridge::planner
