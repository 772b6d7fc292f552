#include "planner/preferences/workshop.hpp"

#include <algorithm>
#include <limits>

#include "plan/verifier.hpp"
#include "planner/preferences/arrange.hpp"

namespace cutbridge::preferences {
namespace {

/// Each change to a tree costs time in proportion to its pieces.
constexpr int most_pieces_in_tree = 300;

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

Workshop::Workshop(const Job& for_job, const Options& for_options, bool edited_model, bool thorough,
                   Budget& within)
    : job{for_job},
      options{for_options},
      budget{within},
      catalogue{job, options, edited_model, budget},
      random{options.seed},
      thorough_{thorough},
      blanks_(job.stock.size()) {}

const StockBlank& Workshop::blank(int stock) {
    if (!blanks_[stock]) {
        blanks_[stock] = std::make_unique<StockBlank>(blank_of(job, stock));
        budget.spend(100 * std::ssize(job.parts));
    }
    return *blanks_[stock];
}

std::optional<CutTree> Workshop::tree_of(int index) {
    const Design& design = catalogue[index];
    if (design.pieces.size() > most_pieces_in_tree) return std::nullopt;
    budget.spend(500 + 400 * std::ssize(design.pieces));
    const StockBlank& stock = blank(design.stock);
    return CutTree::from(stock.blank, stock.from_job(design.pieces));
}

bool Workshop::insert(int stock, CutTree& tree, int part, bool loosely) {
    const std::vector<int>& parts = blank(stock).parts;
    const int index = static_cast<int>(std::ranges::lower_bound(parts, part) - parts.begin());
    budget.spend(50 + 6 * std::ssize(tree.slots()));
    if (const auto most = job.parts[part].max_per_sheet;
        most && std::ranges::count(tree.leaves(), index, &CutTree::Leaf::part) >= *most)
        return false;

    for (int tries = 0; tries < (tree.has_obstacles() ? 5 : 1); ++tries) {
        const auto spot = tree.best_spot(index, loosely || tries > 0 ? &random : nullptr);
        if (!spot) break;
        budget.spend(200 + (tree.has_obstacles() ? 300 : 40) * std::ssize(tree.leaves()));
        if (tree.insert(tree.slots()[spot->slot], spot->piece)) return true;
    }
    return false;
}

void Workshop::ruin(int stock, CutTree& tree, std::vector<int>& parts) {
    std::vector<int> shapes;
    for (int times = random.between(1, 3); times > 0 && !tree.leaves().empty(); --times) {
        budget.spend(100 + 40 * std::ssize(tree.leaves()));
        const int stage = random.chance(0.5) ? random.between(1, 2) : std::numeric_limits<int>::max();
        tree.remove(random.below(tree.leaves().size()), stage, shapes);
    }
    for (const int shape : shapes) parts.push_back(blank(stock).parts[shape]);
}

void Workshop::recreate(int stock, CutTree& tree, std::vector<int>& parts) {
    // The noise depends on the part alone, so that like pieces go in one after another.
    const std::uint64_t salt = random.next();
    const double noise = random.chance(0.3) ? 4 : 0.5;
    std::vector<std::pair<double, int>> order;
    order.reserve(parts.size());
    for (const int part : parts) {
        order.emplace_back(-extent(job, job.parts[part]) * (1 + noise * Random{salt + part}.fraction()),
                           part);
    }
    std::ranges::sort(order);
    budget.spend(100 + 50 * std::ssize(order));
    const bool loosely = random.chance(0.6);
    parts.clear();
    for (const auto& [size, part] : order) {
        if ((!parts.empty() && parts.back() == part) || !insert(stock, tree, part, loosely))
            parts.push_back(part);
    }
}

std::optional<int> Workshop::design_of(int stock, const CutTree& tree) {
    budget.spend(1000 + 300 * std::ssize(tree.leaves()));
    std::optional<Layout> layout = tree.layout();
    if (!layout) return std::nullopt;
    Pattern pattern{stock, blank(stock).to_job(std::move(*layout)), made_by_tie_break};
    if (fault_in(job, pattern)) return std::nullopt;
    return catalogue.add(std::move(pattern));
}

int Workshop::cut_down(int design, const Yield& yield) {
    const int stock = catalogue[design].stock;
    if (catalogue[design].yield == yield) return design;
    Yield wanted = yield;
    return catalogue.add({stock, pieces_within(catalogue[design].pieces, wanted), made_by_tie_break});
}

/// Of a sample of the designs with the yield's rarest part, the one that lacks the least of it.
std::optional<int> Workshop::closest_design(int stock, const Yield& yield) {
    const Share rarest =
        std::ranges::min(yield, {}, [&](const Share& share) { return catalogue.holding(share.part).size(); });
    const std::vector<int>& holders = catalogue.holding(rarest.part);
    const std::size_t sample = std::min<std::size_t>(holders.size(), 300);
    budget.spend(static_cast<Work>(sample) * (20 + 10 * std::ssize(yield)));
    std::optional<int> closest;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t n = 0; n < sample && least > 0; ++n) {
        const int index = holders[sample == holders.size() ? n : random.below(holders.size())];
        const Design& design = catalogue[index];
        if (design.stock != stock) continue;
        double lacking = 0;
        for (const Share& share : yield) {
            lacking += std::max(0, share.pieces - pieces_of_part(design.yield, share.part)) *
                       extent(job, job.parts[share.part]);
        }
        if (lacking >= least) continue;
        least = lacking;
        closest = index;
    }
    return closest;
}

std::optional<int> Workshop::pack(int stock, const Yield& yield, std::optional<int> like) {
    Yield lacking = yield;
    const Layout start = like ? pieces_within(catalogue[*like].pieces, lacking) : Layout{};
    std::vector<int> loose = parts_one_by_one(lacking);
    if (like && loose.empty()) return cut_down(*like, yield);
    if (start.size() + loose.size() > most_pieces_in_tree) return std::nullopt;

    const StockBlank& from = blank(stock);
    budget.spend(400 * std::ssize(start));
    std::optional<CutTree> tree =
        start.empty() ? std::nullopt : CutTree::from(from.blank, from.from_job(start));
    for (int tries = 0; tries < 8 && !budget.over(); ++tries) {
        if (!tree || tries % 3 == 2) {
            tree.emplace(from.blank, any_first_axis(from.blank, random));
            loose = parts_one_by_one(yield);
        } else if (tries > 0) {
            ruin(stock, *tree, loose);
        }
        recreate(stock, *tree, loose);
        if (!loose.empty()) continue;
        if (const auto design = design_of(stock, *tree)) return design;
    }
    return std::nullopt;
}

std::optional<int> Workshop::generate(int stock, const Yield& yield) {
    std::vector<Bid> bids;
    for (const Share& share : yield)
        bids.push_back({share.part, extent(job, job.parts[share.part]), share.pieces});
    std::vector<Count> only(job.stock.size());
    only[stock] = 1;
    price(bids, only);
    return catalogue.find(stock, yield);
}

std::optional<int> Workshop::fit(int stock, const Yield& yield, bool insist) {
    budget.spend(500 + 30 * std::ssize(yield));
    if (yield.empty()) return std::nullopt;
    if (const auto known = catalogue.find(stock, yield)) return known;
    insist = insist && thorough_;
    const auto [misfit, is_new] = misfits_.try_emplace({stock, yield}, false);
    // Packing is a matter of luck, so a miss is not held against a yield for ever.
    if (is_new || random.chance(0.02)) {
        if (const auto packed = pack(stock, yield, closest_design(stock, yield))) return packed;
    }
    if (!insist || misfit->second || budget.over()) return std::nullopt;
    misfit->second = true;
    return generate(stock, yield);
}

bool Workshop::rearrange(int index, bool for_setups) {
    const Design& design = catalogue[index];
    const int stock = design.stock;
    const StockBlank& from = blank(stock);
    Pattern pattern = design;
    budget.spend(2000 + 600 * std::ssize(pattern.pieces));
    if (design.pieces.size() <= most_pieces_in_tree && (from.blank.is_sheet || !from.blank.defects.empty()) &&
        random.chance(0.85)) {
        std::optional<CutTree> tree = random.chance(0.7) ? tree_of(index) : std::nullopt;
        std::vector<int> loose;
        if (!tree) {
            tree.emplace(from.blank, any_first_axis(from.blank, random));
            loose = parts_one_by_one(design.yield);
        }
        for (int tries = 0; tries < 3 && (tries == 0 || !loose.empty()); ++tries) {
            ruin(stock, *tree, loose);
            recreate(stock, *tree, loose);
        }
        std::optional<Layout> layout = loose.empty() ? tree->layout() : std::nullopt;
        if (!layout) return false;
        pattern.pieces = from.to_job(std::move(*layout));
        if (!from.blank.defects.empty() && random.chance(0.5))
            return catalogue.offer(index, std::move(pattern.pieces));
    }
    const SizeOrder order{
        (for_setups || !from.blank.defects.empty()) && random.chance(0.7) ? random.next() : 0,
        for_setups && random.chance(0.5)};
    const bool as_grid = from.blank.is_sheet && !design.complex && random.chance(0.3);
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
    return catalogue.offer(index, std::move(layout));
}

std::vector<int> Workshop::price(std::span<const Bid> bids, std::span<const Count> stock_left) {
    if (!pricer_) pricer_ = std::make_unique<Pricer>(job, options, quiet_, charges_complexity(job));
    Duals duals{std::vector<double>(job.parts.size())};
    std::vector<int> limits(job.parts.size());
    for (const Bid& bid : bids) {
        duals.prices[bid.part] = bid.price;
        limits[bid.part] = static_cast<int>(
            std::min<Count>(bid.limit, job.parts[bid.part].max_per_sheet.value_or(max_pieces_per_pattern)));
    }
    for (const Supply& supply : pricer_->supplies()) {
        duals.thresholds.push_back(stock_left[supply.stock] > 0 ? 0
                                                                : std::numeric_limits<double>::infinity());
    }
    std::vector<int> designs;
    for (SuppliedPattern& pattern : pricer_->price(duals, limits, Effort::quick, budget).patterns) {
        budget.spend(300 * std::ssize(pattern.pieces));
        if (!fault_in(job, pattern)) designs.push_back(catalogue.add(std::move(pattern)));
    }
    return designs;
}

}  // namespace cutbridge::preferences
