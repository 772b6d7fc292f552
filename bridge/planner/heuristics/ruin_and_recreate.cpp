#include "planner/heuristics/ruin_and_recreate.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <tuple>

#include "generators/layouts.hpp"

namespace cutbridge::planner {
namespace {

struct RuinParameters {
    Work step_work = 2'500'000;
    int moves_between_looks = 32;
    /// With more pieces on a sheet, cut trees and loose packings are too slow to change.
    double most_pieces_per_sheet = 500;
    double most_free_pieces_per_sheet = 100;
    /// A plan of up to `all_pieces` is worked on whole, and so is a far larger one on sheets with up to
    /// `short_run` pieces for each part. Of any other, a number in this range are released.
    Count all_pieces = 300;
    Count all_pieces_of_short_runs = 10'000;
    Count short_run = 5;
    int least_released = 100;
    int most_released = 400;
    /// With no plan yet, it starts from what the given plan holds, or from nothing, if the job has at most
    /// this many pieces.
    Count most_pieces_from_nothing = 5000;
    /// Releasing: the most copies of one pattern; the waste that even a full sheet is ranked by; and the
    /// waste from which a sheet is always released.
    Count most_copies = 8;
    double least_waste = 0.002;
    double sure_waste = 0.3;
    /// It starts again from the incumbent after so many moves for each piece; sooner where that tries another
    /// mix of stock, for which up to this many more sheets are emptied.
    double moves_per_piece = 4000;
    double mixed_moves_per_piece = 300;
    int most_extra_sheets = 3;

    /// Ruin: how many pieces are removed, in at most how many tries.
    int least_removed = 2;
    int most_removed = 12;
    int most_removed_if_free = 6;
    int most_tries = 20;
    /// The chances of going to another sheet, of taking the emptier of two, and of removing a whole strip.
    double change_sheet = 0.5;
    double emptier_sheet = 0.7;
    double whole_strip = 0.3;
    /// Recreate: the chance of ordering the pieces by a side rather than by penalty.
    double by_side = 0.3;
    /// Of more sheets, a piece looks at the changed ones and this many by chance.
    int sheets_looked_at = 25;
    /// With several kinds of stock, waste in the open sheets counts so much beside the penalties.
    double weight_of_waste = 0.3;

    /// The most by which a move may raise the penalties, as a share of a typical piece's area.
    double temperature = 0.03;
    /// An unplaced part's penalty grows by this share of its area in as many moves as there are pieces, or at
    /// least so many. It decays now and then.
    double penalty_growth = 0.03;
    double least_pieces_for_growth = 100;
    double penalty_decay = 0.01;
    int moves_between_decays = 256;
};
constexpr RuinParameters ruining;

/// Without the bars and sheets beyond those available.
Cutting within_stock(const Job& job, Cutting cutting) {
    std::vector<Count> used(job.stock.size());
    for (PlannedPattern& run : cutting) {
        run.count = std::min(run.count, job.stock[run.stock].available.value_or(used[run.stock] + run.count) -
                                            used[run.stock]);
        used[run.stock] += run.count;
    }
    return cutting;
}

}  // namespace

template <class Packing>
bool RuinAndRecreate<Packing>::supports(const SearchContext& search) {
    const auto is_plain = [&](const Stock& stock) { return stock.defects.empty(); };
    if (is_free && (!search.is_sheet() || search.job.saw.family != Family::free ||
                    search.pieces_per_sheet > ruining.most_free_pieces_per_sheet ||
                    !std::ranges::all_of(search.job.stock, is_plain) ||
                    !std::ranges::all_of(search.formulation.limits, &PatternLimits::empty)))
        return false;
    const bool needs_one_group =
        search.job.saw.family == Family::one_group || search.formulation.counts_complex;
    return search.formulation.is_covering && !(search.is_sheet() && needs_one_group) &&
           search.pieces_per_sheet <= ruining.most_pieces_per_sheet;
}

template <class Packing>
bool RuinAndRecreate<Packing>::takes_whole_plan(const SearchContext& search) {
    return search.pieces <= ruining.all_pieces ||
           (search.is_sheet() && search.pieces <= std::min(ruining.all_pieces_of_short_runs,
                                                           ruining.short_run * std::ssize(search.demand)));
}

/// Takes the most wasteful sheets of the plan, and some by chance, as the ones to work on.
template <class Packing>
void RuinAndRecreate<Packing>::release_sheets(const Cutting& cutting, Count most_pieces) {
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t n = 0; n < cutting.size(); ++n) {
        const double waste =
            1 - value_of(cutting[n].pieces, search_.area) / search_.capacity[cutting[n].stock];
        for (Count copy = 0; copy < std::min<Count>(cutting[n].count, ruining.most_copies); ++copy) {
            order.emplace_back(
                (waste + ruining.least_waste) * search_.random.fraction() / static_cast<double>(copy + 1) +
                    (waste > ruining.sure_waste),
                n);
        }
        work_ += 200;
    }
    std::ranges::sort(order, std::greater{});
    kept_ = cutting;
    for (const auto& [rank, n] : order) {
        const StockBlank& stock = search_.pricer.blank(cutting[n].stock);
        if (most_pieces <= 0) break;
        auto tree = Packing::from(stock.blank, stock.from_job(cutting[n].pieces));
        work_ += 300 * std::ssize(cutting[n].pieces);
        if (!tree) continue;
        sheets_.push_back({cutting[n].stock, std::move(*tree), value_of(cutting[n].pieces, search_.area)});
        measure_room(sheets_.back());
        most_pieces -= std::ssize(cutting[n].pieces);
        --kept_[n].count;
    }
    std::erase_if(kept_, [](const PlannedPattern& planned) { return planned.count == 0; });
}

template <class Packing>
void RuinAndRecreate<Packing>::restart() {
    started_from_ = search_.incumbent.cutting;
    sheets_.clear();
    unplaced_.clear();
    kept_.clear();
    stock_choice_.forget();
    const Count most_pieces = takes_whole_plan(search_)
                                  ? search_.pieces
                                  : search_.random.between(ruining.least_released, ruining.most_released);
    if (started_from_) {
        release_sheets(*started_from_, most_pieces);
    } else if (search_.pieces <= ruining.most_pieces_from_nothing) {
        const Cutting start = within_stock(
            search_.job, without_surplus(search_.options.start_plan.value_or(Cutting{}), search_.demand));
        release_sheets(start, ruining.most_pieces_from_nothing);
        const std::vector<Count> placed = pieces_made(search_.job, start);
        for (int part = 0; part < std::ssize(search_.demand); ++part)
            unplaced_.insert(unplaced_.end(), search_.demand[part] - placed[part], part);
    }
    used_ = stock_used(search_.job, kept_);
    penalty_ = search_.area;

    double cost = cost_of(search_.job, kept_);
    double area = 0;
    std::size_t pieces = unplaced_.size();
    for (const int part : unplaced_) area += search_.area[part];
    for (const Sheet& sheet : sheets_) {
        cost += search_.job.stock[sheet.stock].cost;
        area += sheet.filled;
        pieces += sheet.tree.leaves().size();
    }
    typical_area_ = area / static_cast<double>(std::max<std::size_t>(pieces, 1));
    std::ranges::stable_sort(sheets_, std::greater{}, [&](const Sheet& sheet) {
        return sheet.filled / (search_.job.stock[sheet.stock].cost + tolerance.absolute);
    });
    // With several kinds of stock, a few more sheets go, so that another mix of stock can take their place.
    const bool is_mixed = used_.size() > 1;
    Random& random = search_.random;
    int extra = is_mixed && started_from_ ? random.between(0, ruining.most_extra_sheets) : 0;
    const int first_drawn = extra > 0 && random.chance(0.5) ? 0 : 1;
    for (int n = first_drawn; n <= extra && n < std::ssize(sheets_); ++n)
        std::swap(sheets_[sheets_.size() - 1 - n], sheets_[random.below(sheets_.size() - n)]);
    for (; !sheets_.empty() && (cost > search_.target() || extra-- > 0); sheets_.pop_back()) {
        for (const auto& leaf : sheets_.back().tree.leaves()) unplaced_.push_back(leaf.part);
        cost -= search_.job.stock[sheets_.back().stock].cost;
    }
    for (const Sheet& sheet : sheets_) ++used_[sheet.stock];
    pieces_ = static_cast<double>(pieces);
    restart_at_ = moves_ + static_cast<std::int64_t>(
                               (is_mixed ? ruining.mixed_moves_per_piece : ruining.moves_per_piece) *
                               static_cast<double>(pieces));
}

template <class Packing>
auto RuinAndRecreate<Packing>::touch(int index) -> Sheet& {
    Sheet& sheet = sheets_[index];
    if (sheet.touched == moves_) return sheet;
    if (changed_ == before_.size()) before_.emplace_back(index, sheet);
    before_[changed_].first = index;
    before_[changed_++].second = sheet;
    sheet.touched = moves_;
    work_ += 40 + 10 * std::ssize(sheet.tree.leaves());
    return sheet;
}

template <class Packing>
void RuinAndRecreate<Packing>::measure_room(Sheet& sheet) const {
    const double capacity = search_.capacity[sheet.stock];
    // The blank is a whole number of cells, and so a little smaller than the capacity.
    sheet.room = sheet.tree.leaves().empty()
                     ? 0
                     : tolerance.feasibility +
                           std::min(capacity - sheet.filled,
                                    capacity * sheet.tree.largest_room() / cells_in(sheet.tree.blank()));
}

template <class Packing>
void RuinAndRecreate<Packing>::take_out(int index, int leaf, int stage) {
    Sheet& sheet = touch(index);
    const std::size_t first = unplaced_.size();
    sheet.tree.take_out(leaf, stage, unplaced_);
    for (std::size_t n = first; n < unplaced_.size(); ++n) sheet.filled -= search_.area[unplaced_[n]];
    if (sheet.tree.leaves().empty()) --used_[sheet.stock];
    work_ += 50;
}

template <class Packing>
void RuinAndRecreate<Packing>::ruin() {
    Random& random = search_.random;
    const std::size_t enough =
        unplaced_.size() +
        random.between(ruining.least_removed, is_free ? ruining.most_removed_if_free : ruining.most_removed);
    int sheet = -1;
    for (int tries = 0; !sheets_.empty() && tries < ruining.most_tries && unplaced_.size() < enough;
         ++tries) {
        if (sheet < 0 || random.chance(ruining.change_sheet)) {
            sheet = random.below(sheets_.size());
            const int other = random.below(sheets_.size());
            const auto free = [&](int n) { return search_.capacity[sheets_[n].stock] - sheets_[n].filled; };
            if (random.chance(ruining.emptier_sheet) && free(other) > free(sheet)) sheet = other;
        }
        const std::size_t leaves = sheets_[sheet].tree.leaves().size();
        if (leaves == 0) continue;
        const bool whole = random.chance(1 / static_cast<double>(leaves + 2));
        take_out(sheet, random.below(leaves),
                 whole                                ? 0
                 : random.chance(ruining.whole_strip) ? 1
                                                      : random.between(2, 4));
    }
}

/// Into the least harmful slot, though each sheet may be overlooked by chance. A piece that was already
/// unplaced can only fit where something has changed.
template <class Packing>
bool RuinAndRecreate<Packing>::place(int part, bool anywhere) {
    const std::optional<int> most = search_.job.parts[part].max_per_sheet;
    std::optional<typename Packing::Spot> best;
    int best_sheet = -1;
    const auto look_at = [&](int index) {
        const Sheet& sheet = sheets_[index];
        if (search_.area[part] > sheet.room) return;
        if (most && std::ranges::count(sheet.tree.leaves(), part, &Packing::Leaf::part) >= *most) return;
        auto spot = sheet.tree.best_spot(part, &search_.random);
        work_ += sheet.tree.work_per_look();
        if (!spot) return;
        const auto cell = static_cast<double>(sheet.tree.blank().grid);
        spot->harm *= is_free ? cell : cell * cell;
        if (!best || spot->harm < best->harm) std::tie(best, best_sheet) = std::pair{spot, index};
    };
    const bool looks_at_all = anywhere && std::ssize(sheets_) <= ruining.sheets_looked_at;
    for (std::size_t n = 0; !looks_at_all && n < changed_; ++n) look_at(before_[n].first);
    const int others = anywhere ? std::min(static_cast<int>(sheets_.size()), ruining.sheets_looked_at) : 0;
    for (int n = 0; n < others; ++n) {
        const int index = looks_at_all ? n : search_.random.below(sheets_.size());
        if (looks_at_all || sheets_[index].touched != moves_) look_at(index);
    }
    work_ += (looks_at_all ? 2 : 8) * others;
    if (!best) return false;
    Sheet& sheet = touch(best_sheet);
    work_ += (sheet.tree.has_obstacles() ? 10 : 1) * sheet.tree.work_per_change();
    if (!sheet.tree.insert(*best)) return false;
    sheet.filled += search_.area[part];
    measure_room(sheet);
    return true;
}

template <class Packing>
bool RuinAndRecreate<Packing>::open_sheet(int part) {
    for (const int stock : stock_choice_.ranked(used_, part, work_)) {
        const Blank& blank = search_.pricer.blank(stock).blank;
        Packing tree{blank, any_first_axis(blank, search_.random)};
        const auto spot = tree.best_spot(part, &search_.random);
        work_ += 200;
        if (!spot || !tree.insert(*spot)) continue;
        const auto empty =
            std::ranges::find_if(sheets_, [](const Sheet& sheet) { return sheet.tree.leaves().empty(); }) -
            sheets_.begin();
        if (empty == std::ssize(sheets_)) sheets_.push_back({stock, Packing{blank, Axis::x}});
        measure_room(touch(static_cast<int>(empty)) = {stock, std::move(tree), search_.area[part], moves_});
        ++used_[stock];
        return true;
    }
    return false;
}

template <class Packing>
void RuinAndRecreate<Packing>::recreate() {
    Random& random = search_.random;
    const double noise = random.fraction();
    const bool by_size = random.chance(ruining.by_side);
    const bool by_longer_side = random.chance(0.5);
    queue_.clear();
    for (std::size_t n = 0; n < unplaced_.size(); ++n) {
        const int part = unplaced_[n];
        const auto [shorter, longer] =
            std::minmax(search_.job.parts[part].length, search_.job.parts[part].width);
        const double key =
            by_size ? static_cast<double>(by_longer_side ? longer : shorter + 1) : penalty_[part];
        const bool was_placed = n >= unplaced_before_.size();
        queue_.emplace_back(key * (1 + noise * random.fraction()), was_placed ? part : ~part);
    }
    std::ranges::sort(queue_, std::greater{});
    work_ += 100 + 30 * std::ssize(queue_);
    unplaced_.clear();
    for (const auto& [key, entry] : queue_) {
        const int part = entry < 0 ? ~entry : entry;
        if (!place(part, entry >= 0) && !open_sheet(part)) unplaced_.push_back(part);
    }
}

template <class Packing>
void RuinAndRecreate<Packing>::undo() {
    for (std::size_t n = 0; n < changed_; ++n) std::swap(sheets_[before_[n].first], before_[n].second);
    std::swap(unplaced_, unplaced_before_);
    std::swap(used_, used_before_);
}

template <class Packing>
double RuinAndRecreate<Packing>::worsening() const {
    double change = 0;
    for (const int part : unplaced_) change += penalty_[part];
    for (const int part : unplaced_before_) change -= penalty_[part];
    const auto waste_in = [&](const Sheet& sheet) {
        return sheet.tree.leaves().empty() ? 0 : search_.capacity[sheet.stock] - sheet.filled;
    };
    for (std::size_t n = 0; used_.size() > 1 && n < changed_; ++n)
        change +=
            ruining.weight_of_waste * (waste_in(sheets_[before_[n].first]) - waste_in(before_[n].second));
    return change;
}

template <class Packing>
void RuinAndRecreate<Packing>::move() {
    ++moves_;
    changed_ = 0;
    unplaced_before_ = unplaced_;
    used_before_ = used_;
    ruin();
    for (std::size_t n = 0; n < changed_; ++n) {
        Sheet& sheet = sheets_[before_[n].first];
        sheet.tree.find_slots();
        measure_room(sheet);
        work_ += sheet.tree.work_per_change();
    }
    recreate();
    bool sound = true;
    for (std::size_t n = 0; n < changed_; ++n) {
        const Packing& tree = sheets_[before_[n].first].tree;
        sound = sound && (!tree.has_obstacles() || tree.layout());
    }
    // As in annealing, a small worsening is often accepted and a larger one seldom.
    const double draw = search_.random.fraction();
    const double allowance = ruining.temperature * typical_area_ * draw * draw;
    if (!sound || (!unplaced_.empty() && worsening() > allowance)) undo();

    for (const int part : unplaced_)
        penalty_[part] +=
            ruining.penalty_growth / std::max(pieces_, ruining.least_pieces_for_growth) * search_.area[part];
    if (moves_ % ruining.moves_between_decays == 0) {
        for (std::size_t part = 0; part < penalty_.size(); ++part)
            penalty_[part] += ruining.penalty_decay * (search_.area[part] - penalty_[part]);
    }
}

template <class Packing>
void RuinAndRecreate<Packing>::finish() {
    Cutting cutting = kept_;
    for (const Sheet& sheet : sheets_) {
        Layout layout = search_.pricer.blank(sheet.stock).to_job(sheet.tree.layout().value_or(Layout{}));
        if (!layout.empty()) cutting.push_back({{sheet.stock, std::move(layout), {"ruin and recreate"}}, 1});
    }
    search_.offer(cutting);
}

template <class Packing>
bool RuinAndRecreate<Packing>::step() {
    Budget budget = search_.budget.part(ruining.step_work);
    while (!budget.over()) {
        if (moves_ >= restart_at_ || started_from_ != search_.incumbent.cutting) restart();
        for (int n = 0; n < ruining.moves_between_looks && !unplaced_.empty(); ++n) move();
        budget.spend(std::exchange(work_, 0) + 1000);
        if (!unplaced_.empty()) continue;
        finish();
        restart_at_ = 0;
    }
    return true;
}

template class RuinAndRecreate<CutTree>;
template class RuinAndRecreate<LoosePacking>;

}  // namespace cutbridge::planner
