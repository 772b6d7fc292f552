#include "planner/search/layout_search.hpp"

#include <algorithm>
#include <utility>

#include "generators/layouts.hpp"

namespace cutbridge {

bool LayoutSearch::suits(const Search& search) {
    const bool needs_one_group = search.job.saw.family == Family::one_group || charges_complexity(search.job);
    return !(search.is_sheet() && needs_one_group) && search.pieces_per_sheet <= 500;
}

/// Takes the most wasteful sheets of the plan, and some by chance, as the ones to work on.
void LayoutSearch::thaw(const Cutting& cutting, Count most_pieces) {
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t n = 0; n < cutting.size(); ++n) {
        const double waste =
            1 - value_of(cutting[n].pieces, search_.area) / search_.capacity(cutting[n].stock);
        for (Count copy = 0; copy < std::min<Count>(cutting[n].count, 8); ++copy) {
            order.emplace_back(
                (waste + 0.002) * search_.random.fraction() / static_cast<double>(copy + 1) + (waste > 0.3),
                n);
        }
        work_ += 200;
    }
    std::ranges::sort(order, std::greater{});
    frozen_ = cutting;
    for (const auto& [rank, n] : order) {
        const StockBlank& stock = search_.blanks[cutting[n].stock];
        if (most_pieces <= 0) break;
        auto tree = CutTree::from(stock.blank, stock.from_job(cutting[n].pieces));
        work_ += 300 * std::ssize(cutting[n].pieces);
        if (!tree) continue;
        sheets_.push_back({cutting[n].stock, std::move(*tree), value_of(cutting[n].pieces, search_.area)});
        most_pieces -= std::ssize(cutting[n].pieces);
        --frozen_[n].count;
    }
    std::erase_if(frozen_, [](const PlannedPattern& planned) { return planned.count == 0; });
}

void LayoutSearch::restart() {
    started_from_ = search_.best().cutting;
    sheets_.clear();
    left_over_.clear();
    frozen_.clear();
    const Count most_pieces = search_.pieces <= 300 ? search_.pieces : search_.random.between(100, 400);
    if (started_from_) {
        thaw(*started_from_, most_pieces);
    } else if (search_.pieces <= 5000) {
        for (int part = 0; part < std::ssize(search_.demand); ++part)
            left_over_.insert(left_over_.end(), search_.demand[part], part);
    }
    frozen_cost_ = cost_of(search_.job, frozen_);
    frozen_stock_ = stock_used(search_.job, frozen_);
    urgency_ = search_.area;

    double cost = frozen_cost_;
    double area = 0;
    std::size_t pieces = left_over_.size();
    for (const int part : left_over_) area += search_.area[part];
    for (const Sheet& sheet : sheets_) {
        cost += search_.job.stock[sheet.stock].cost;
        area += sheet.filled;
        pieces += sheet.tree.leaves().size();
    }
    typical_area_ = area / static_cast<double>(std::max<std::size_t>(pieces, 1));
    std::ranges::stable_sort(sheets_, std::greater{}, [&](const Sheet& sheet) {
        return sheet.filled / (search_.job.stock[sheet.stock].cost + 1e-30);
    });
    for (; !sheets_.empty() && cost > search_.target(); sheets_.pop_back()) {
        for (const CutTree::Leaf& leaf : sheets_.back().tree.leaves()) left_over_.push_back(leaf.part);
        cost -= search_.job.stock[sheets_.back().stock].cost;
    }
    restart_at_ = moves_ + static_cast<std::int64_t>(4000 * static_cast<double>(pieces));
}

LayoutSearch::Sheet& LayoutSearch::touch(int index) {
    Sheet& sheet = sheets_[index];
    if (sheet.touched == moves_) return sheet;
    if (changed_ == before_.size()) before_.emplace_back(index, sheet);
    before_[changed_].first = index;
    before_[changed_++].second = sheet;
    sheet.touched = moves_;
    work_ += 40 + 4 * std::ssize(sheet.tree.slots());
    return sheet;
}

void LayoutSearch::take_out(int index, int leaf, int stage) {
    Sheet& sheet = touch(index);
    const std::size_t first = left_over_.size();
    sheet.tree.remove(leaf, stage, left_over_);
    for (std::size_t n = first; n < left_over_.size(); ++n) sheet.filled -= search_.area[left_over_[n]];
    work_ += 30 + 12 * std::ssize(sheet.tree.slots());
}

void LayoutSearch::ruin() {
    Random& random = search_.random;
    const std::size_t enough = left_over_.size() + random.between(2, 12);
    int sheet = -1;
    for (int tries = 0; !sheets_.empty() && tries < 20 && left_over_.size() < enough; ++tries) {
        if (sheet < 0 || random.chance(0.5)) {
            sheet = random.below(sheets_.size());
            const int rival = random.below(sheets_.size());
            const auto free = [&](int n) { return search_.capacity(sheets_[n].stock) - sheets_[n].filled; };
            if (random.chance(0.7) && free(rival) > free(sheet)) sheet = rival;
        }
        const std::size_t leaves = sheets_[sheet].tree.leaves().size();
        if (leaves == 0) continue;
        const bool whole = random.chance(1 / static_cast<double>(leaves + 2));
        take_out(sheet, random.below(leaves), whole ? 0 : random.chance(0.3) ? 1 : random.between(2, 4));
    }
}

/// Into the least harmful slot, though each sheet may be overlooked by chance. A piece that was already
/// left over can only fit where something has changed.
bool LayoutSearch::place(int part, bool anywhere) {
    const std::optional<int> most = search_.job.parts[part].max_per_sheet;
    std::optional<CutTree::Spot> best;
    int best_sheet = -1;
    const auto look_at = [&](int index) {
        const Sheet& sheet = sheets_[index];
        if (sheet.filled + search_.area[part] > search_.capacity(sheet.stock) + 1e-9 ||
            sheet.tree.leaves().empty())
            return;
        if (most && std::ranges::count(sheet.tree.leaves(), part, &CutTree::Leaf::part) >= *most) return;
        auto spot = sheet.tree.best_spot(part, &search_.random);
        work_ += 15 + 3 * std::ssize(sheet.tree.slots());
        if (!spot) return;
        const auto cell = static_cast<double>(sheet.tree.blank().grid);
        spot->harm *= cell * cell;
        if (!best || spot->harm < best->harm) std::tie(best, best_sheet) = std::pair{spot, index};
    };
    if (anywhere) {
        for (int index = 0; index < std::ssize(sheets_); ++index) look_at(index);
        work_ += std::ssize(sheets_);
    } else {
        for (std::size_t n = 0; n < changed_; ++n) look_at(before_[n].first);
    }
    if (!best) return false;
    Sheet& sheet = touch(best_sheet);
    work_ += 30 + (sheet.tree.has_obstacles() ? 150 : 12) * std::ssize(sheet.tree.slots());
    if (!sheet.tree.insert(sheet.tree.slots()[best->slot], best->piece)) return false;
    sheet.filled += search_.area[part];
    return true;
}

/// Of any stock that is left and that keeps the plan cheaper than the best.
bool LayoutSearch::open_sheet(int part) {
    double money = search_.target() - frozen_cost_;
    int empty = -1;
    for (int index = 0; index < std::ssize(sheets_); ++index) {
        if (sheets_[index].tree.leaves().empty()) {
            empty = index;
        } else {
            money -= search_.job.stock[sheets_[index].stock].cost;
        }
    }
    work_ += 2 * std::ssize(sheets_);
    const int kinds = static_cast<int>(search_.job.stock.size());
    const int first = search_.random.below(kinds);
    for (int n = 0; n < kinds; ++n) {
        const int stock = (first + n) % kinds;
        if (search_.job.stock[stock].cost > money) continue;
        const auto in_use = [&](const Sheet& sheet) {
            return sheet.stock == stock && !sheet.tree.leaves().empty();
        };
        const std::optional<Count> available = search_.job.stock[stock].available;
        if (available && frozen_stock_[stock] + std::ranges::count_if(sheets_, in_use) >= *available)
            continue;
        const Blank& blank = search_.blanks[stock].blank;
        CutTree tree{blank, any_first_axis(blank, search_.random)};
        const auto spot = tree.best_spot(part, &search_.random);
        work_ += 200;
        if (!spot || !tree.insert(tree.slots()[spot->slot], spot->piece)) continue;
        if (empty < 0) {
            empty = static_cast<int>(sheets_.size());
            sheets_.push_back({stock, CutTree{blank, Axis::x}});
        }
        touch(empty) = {stock, std::move(tree), search_.area[part], moves_};
        return true;
    }
    return false;
}

void LayoutSearch::recreate() {
    Random& random = search_.random;
    const double noise = random.fraction();
    const bool by_size = random.chance(0.3);
    const bool by_longer_side = random.chance(0.5);
    queue_.clear();
    for (std::size_t n = 0; n < left_over_.size(); ++n) {
        const int part = left_over_[n];
        const auto [shorter, longer] =
            std::minmax(search_.job.parts[part].length, search_.job.parts[part].width);
        const double key =
            by_size ? static_cast<double>(by_longer_side ? longer : shorter + 1) : urgency_[part];
        const bool was_placed = n >= left_over_before_.size();
        queue_.emplace_back(key * (1 + noise * random.fraction()), was_placed ? part : ~part);
    }
    std::ranges::sort(queue_, std::greater{});
    work_ += 100 + 30 * std::ssize(queue_);
    left_over_.clear();
    for (const auto& [key, entry] : queue_) {
        const int part = entry < 0 ? ~entry : entry;
        if (!place(part, entry >= 0) && !open_sheet(part)) left_over_.push_back(part);
    }
}

void LayoutSearch::undo() {
    for (std::size_t n = 0; n < changed_; ++n) std::swap(sheets_[before_[n].first], before_[n].second);
    std::swap(left_over_, left_over_before_);
}

double LayoutSearch::worsening() const {
    double change = 0;
    for (const int part : left_over_) change += urgency_[part];
    for (const int part : left_over_before_) change -= urgency_[part];
    return change;
}

void LayoutSearch::move() {
    ++moves_;
    changed_ = 0;
    left_over_before_ = left_over_;
    ruin();
    recreate();
    bool sound = true;
    for (std::size_t n = 0; n < changed_; ++n) {
        const CutTree& tree = sheets_[before_[n].first].tree;
        sound = sound && (!tree.has_obstacles() || tree.layout());
    }
    // As in annealing, a small worsening is often accepted and a larger one seldom.
    const double luck = search_.random.fraction();
    const double allowance = 0.03 * typical_area_ * luck * luck;
    if (!sound || (!left_over_.empty() && worsening() > allowance)) undo();
    for (const int part : left_over_) urgency_[part] += 0.0003 * search_.area[part];
    if (moves_ % 256 == 0) {
        for (std::size_t part = 0; part < urgency_.size(); ++part)
            urgency_[part] += 0.01 * (search_.area[part] - urgency_[part]);
    }
}

void LayoutSearch::finish() {
    Cutting cutting = frozen_;
    for (const Sheet& sheet : sheets_) {
        Layout layout = search_.blanks[sheet.stock].to_job(sheet.tree.layout().value_or(Layout{}));
        if (!layout.empty()) cutting.push_back({{sheet.stock, std::move(layout), {"layout search"}}, 1});
    }
    search_.offer(std::move(cutting), "layout search");
}

void LayoutSearch::run(Work work) {
    Budget budget = search_.budget.part(work);
    while (!budget.over()) {
        if (moves_ >= restart_at_ || started_from_ != search_.best().cutting) restart();
        for (int n = 0; n < 32 && !left_over_.empty(); ++n) move();
        budget.spend(std::exchange(work_, 0) + 1000);
        if (!left_over_.empty()) continue;
        finish();
        restart_at_ = 0;
    }
}

}  // namespace cutbridge
