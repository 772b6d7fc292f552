#include "planner/local_search/column_builder.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "plan/verifier.hpp"
#include "planner/columns/pricing.hpp"
#include "planner/finishing/arrange.hpp"

namespace cutbridge::planner {
namespace {

struct BuilderParameters {
    /// Each change to a tree costs time in proportion to its pieces.
    std::size_t most_pieces_in_tree = 300;
    /// How often a piece is tried among defects and limits on strips, and how often a yield is packed anew.
    int tries_among_obstacles = 5;
    int packing_tries = 8;
    /// Pieces go in by falling area times up to 1 plus the noise, which is sometimes the high one.
    double noise = 0.5;
    double high_noise = 4;
    double high_noise_chance = 0.3;
    /// The chance that some slots are overlooked.
    double loose_chance = 0.6;
    /// How many columns are looked at for one to start packing from.
    std::size_t sample = 300;
    /// Packing is random, so a yield that failed is tried again with this chance.
    double retry_chance = 0.02;
    /// Rearranging: the chances of moving pieces at all, of starting from the present layout, of a random
    /// order of sizes, and of sorting as a grid.
    double repack_chance = 0.85;
    double keep_chance = 0.7;
    double shuffle_chance = 0.7;
    double grid_chance = 0.3;
    /// The chance of laying a pattern that has recuts out without any.
    double simple_chance = 0.2;
};
constexpr BuilderParameters building;

int pieces_of_part(const Yield& yield, int part) {
    const auto share = std::ranges::lower_bound(yield, part, {}, &Share::part);
    return share != yield.end() && share->part == part ? share->pieces : 0;
}

std::vector<int> parts_one_by_one(const Yield& yield) {
    std::vector<int> parts;
    for (const Share& share : yield) parts.insert(parts.end(), share.pieces, share.part);
    return parts;
}

}  // namespace

ColumnBuilder::ColumnBuilder(SearchContext& context, bool thorough)
    : search{context},
      job{context.job},
      pool{context.pool},
      budget{context.budget},
      random{context.random},
      scores{context},
      thorough_{thorough} {}

const StockBlank& ColumnBuilder::blank(int stock) {
    const StockBlank& own = search.pricer.blank(stock);
    if (!avoids_recuts) return own;
    const auto [simple, is_new] = simple_blanks_.try_emplace(stock, own);
    if (is_new) simple->second.blank.saw = without_recuts(own.blank.saw);
    return simple->second;
}

int ColumnBuilder::add(Pattern pattern) {
    budget.spend(1000 + 150 * std::ssize(pattern.pieces));
    return pool.add(std::move(pattern));
}

std::optional<CutTree> ColumnBuilder::tree_of(int index) {
    const PooledColumn& column = pool[index];
    if (column.pieces.size() > building.most_pieces_in_tree) return std::nullopt;
    budget.spend(500 + 400 * std::ssize(column.pieces));
    const StockBlank& stock = blank(column.stock);
    return CutTree::from(stock.blank, stock.from_job(column.pieces));
}

bool ColumnBuilder::insert(int stock, CutTree& tree, int part, bool loosely) {
    const int index = blank(stock).shape_of(part);
    budget.spend(50 + 6 * std::ssize(tree.slots()));
    if (const auto most = job.parts[part].max_per_sheet;
        most && std::ranges::count(tree.leaves(), index, &CutTree::Leaf::part) >= *most)
        return false;

    for (int tries = 0; tries < (tree.has_obstacles() ? building.tries_among_obstacles : 1); ++tries) {
        const auto spot = tree.best_spot(index, loosely || tries > 0 ? &random : nullptr);
        if (!spot) break;
        budget.spend(200 + (tree.has_obstacles() ? 300 : 40) * std::ssize(tree.leaves()));
        if (tree.insert(*spot)) return true;
    }
    return false;
}

void ColumnBuilder::ruin(int stock, CutTree& tree, std::vector<int>& parts) {
    std::vector<int> shapes;
    for (int times = random.between(1, 3); times > 0 && !tree.leaves().empty(); --times) {
        budget.spend(100 + 40 * std::ssize(tree.leaves()));
        const int stage = random.chance(0.5) ? random.between(1, 2) : std::numeric_limits<int>::max();
        tree.remove(random.below(tree.leaves().size()), stage, shapes);
    }
    for (const int shape : shapes) parts.push_back(blank(stock).parts[shape]);
}

void ColumnBuilder::recreate(int stock, CutTree& tree, std::vector<int>& parts) {
    // The noise depends on the part alone, so that like pieces go in one after another.
    const std::uint64_t salt = random.next();
    const double noise = random.chance(building.high_noise_chance) ? building.high_noise : building.noise;
    std::vector<std::pair<double, int>> order;
    order.reserve(parts.size());
    for (const int part : parts) {
        order.emplace_back(-extent(job, job.parts[part]) * (1 + noise * Random{salt + part}.fraction()),
                           part);
    }
    std::ranges::sort(order);
    budget.spend(100 + 50 * std::ssize(order));
    const bool loosely = random.chance(building.loose_chance);
    parts.clear();
    for (const auto& [size, part] : order) {
        if ((!parts.empty() && parts.back() == part) || !insert(stock, tree, part, loosely))
            parts.push_back(part);
    }
}

std::optional<int> ColumnBuilder::column_of(int stock, const CutTree& tree) {
    budget.spend(1000 + 300 * std::ssize(tree.leaves()));
    std::optional<Layout> layout = tree.layout();
    if (!layout) return std::nullopt;
    Pattern pattern{stock, blank(stock).to_job(std::move(*layout)), made_by_local_search};
    if (fault_in(job, pattern)) return std::nullopt;
    return add(std::move(pattern));
}

int ColumnBuilder::cut_down(int column, const Yield& yield) {
    const int stock = pool[column].stock;
    if (pool[column].yield == yield) return column;
    Yield wanted = yield;
    return add({stock, pieces_within(pool[column].pieces, wanted), made_by_local_search});
}

/// Of a sample of the columns with the yield's rarest part, the one that lacks the least of it.
std::optional<int> ColumnBuilder::closest_column(int stock, const Yield& yield) {
    const Share rarest =
        std::ranges::min(yield, {}, [&](const Share& share) { return pool.holding(share.part).size(); });
    const std::vector<int>& holders = pool.holding(rarest.part);
    const std::size_t sample = std::min<std::size_t>(holders.size(), building.sample);
    budget.spend(static_cast<Work>(sample) * (20 + 10 * std::ssize(yield)));
    std::optional<int> closest;
    double least = infinity;
    for (std::size_t n = 0; n < sample && least > 0; ++n) {
        const int index = holders[sample == holders.size() ? n : random.below(holders.size())];
        const PooledColumn& column = pool[index];
        if (column.stock != stock) continue;
        double lacking = 0;
        for (const Share& share : yield) {
            lacking += std::max(0, share.pieces - pieces_of_part(column.yield, share.part)) *
                       extent(job, job.parts[share.part]);
        }
        if (lacking >= least) continue;
        least = lacking;
        closest = index;
    }
    return closest;
}

std::optional<int> ColumnBuilder::pack(int stock, const Yield& yield, std::optional<int> like) {
    Yield lacking = yield;
    const Layout start = like ? pieces_within(pool[*like].pieces, lacking) : Layout{};
    std::vector<int> loose = parts_one_by_one(lacking);
    if (like && loose.empty()) return cut_down(*like, yield);
    if (start.size() + loose.size() > building.most_pieces_in_tree) return std::nullopt;

    const StockBlank& from = blank(stock);
    budget.spend(400 * std::ssize(start));
    std::optional<CutTree> tree =
        start.empty() ? std::nullopt : CutTree::from(from.blank, from.from_job(start));
    for (int tries = 0; tries < building.packing_tries && !budget.over(); ++tries) {
        if (!tree || tries % 3 == 2) {
            tree.emplace(from.blank, any_first_axis(from.blank, random));
            loose = parts_one_by_one(yield);
        } else if (tries > 0) {
            ruin(stock, *tree, loose);
        }
        recreate(stock, *tree, loose);
        if (!loose.empty()) continue;
        if (const auto column = column_of(stock, *tree)) return column;
    }
    return std::nullopt;
}

std::optional<int> ColumnBuilder::generate(int stock, const Yield& yield) {
    std::vector<Bid> bids;
    for (const Share& share : yield)
        bids.push_back({share.part, extent(job, job.parts[share.part]), share.pieces});
    std::vector<Count> only(job.stock.size());
    only[stock] = 1;
    price(bids, only);
    return pool.find(stock, yield);
}

std::optional<int> ColumnBuilder::fit(int stock, const Yield& yield, bool insist) {
    budget.spend(500 + 30 * std::ssize(yield));
    if (yield.empty() || !search.formulation.limits[stock].has_room_for(yield)) return std::nullopt;
    if (const auto known = pool.find(stock, yield)) return known;
    insist = insist && thorough_;
    const auto [misfit, is_new] = misfits_.try_emplace({stock, yield}, false);

    if (is_new || random.chance(building.retry_chance)) {
        if (const auto packed = pack(stock, yield, closest_column(stock, yield))) return packed;
    }
    if (!insist || misfit->second || budget.over()) return std::nullopt;
    misfit->second = true;
    return generate(stock, yield);
}

bool ColumnBuilder::rearrange(int index, bool for_setups) {
    const PooledColumn& column = pool[index];
    const int stock = column.stock;
    avoids_recuts = random.chance(scores.of(index)[Criterion::recuts] == 0 ? 0.5 : building.simple_chance);
    const StockBlank& from = blank(stock);
    Pattern pattern = column;
    budget.spend(2000 + 600 * std::ssize(pattern.pieces));
    if (column.pieces.size() <= building.most_pieces_in_tree &&
        (from.blank.is_sheet || !from.blank.defects.empty()) && random.chance(building.repack_chance)) {
        std::optional<CutTree> tree = random.chance(building.keep_chance) ? tree_of(index) : std::nullopt;
        std::vector<int> loose;
        if (!tree) {
            tree.emplace(from.blank, any_first_axis(from.blank, random));
            loose = parts_one_by_one(column.yield);
        }
        for (int tries = 0; tries < 3 && (tries == 0 || !loose.empty()); ++tries) {
            ruin(stock, *tree, loose);
            recreate(stock, *tree, loose);
        }
        std::optional<Layout> layout = loose.empty() ? tree->layout() : std::nullopt;
        if (!layout) return false;
        pattern.pieces = from.to_job(std::move(*layout));
        if (!from.blank.defects.empty() && random.chance(0.5))
            return scores.offer(index, std::move(pattern.pieces));
    }
    const SizeOrder order{
        (for_setups || !from.blank.defects.empty()) && random.chance(building.shuffle_chance) ? random.next()
                                                                                              : 0,
        for_setups && random.chance(0.5)};
    const bool as_grid = from.blank.is_sheet && !column.complex && random.chance(building.grid_chance);
    Layout layout =
        as_grid ? in_sorted_grid(job, std::move(pattern), order)
                : in_sorted_strips(job, std::move(pattern), any_first_axis(from.blank, random), order);
    if (!from.blank.defects.empty()) {
        // A tree slides its pieces clear of the defects.
        const std::optional<CutTree> tree = CutTree::from(from.blank, from.from_job(std::move(layout)));
        std::optional<Layout> slid = tree ? tree->layout() : std::nullopt;
        if (!slid) return false;
        layout = from.to_job(std::move(*slid));
    }
    return scores.offer(index, std::move(layout));
}

std::vector<int> ColumnBuilder::price(std::span<const Bid> bids, std::span<const Count> stock_left) {
    Duals duals{std::vector<double>(job.parts.size())};
    std::vector<int> limits(job.parts.size());
    for (const Bid& bid : bids) {
        duals.prices[bid.part] = bid.price;
        limits[bid.part] = static_cast<int>(
            std::min<Count>(bid.limit, job.parts[bid.part].max_per_sheet.value_or(max_pieces_per_pattern)));
    }
    for (const Supply& supply : search.pricer.supplies()) {
        duals.thresholds.push_back(stock_left[supply.stock] > 0 ? 0 : infinity);
    }
    std::vector<int> columns;
    constexpr int wanted = 8;
    for (Column& pattern : planner::price(search, duals, limits, Effort::quick, budget, wanted).columns) {
        budget.spend(300 * std::ssize(pattern.pieces));
        if (!fault_in(job, pattern)) columns.push_back(add(std::move(pattern)));
    }
    return columns;
}

}  // namespace cutbridge::planner
