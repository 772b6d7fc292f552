#include "plan/figures.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace cutbridge {
namespace {

/// Where one bar or sheet goes.
Usage usage_of_one(const Job& job, const Pattern& pattern, const CutSequence& sequence) {
    const Stock stock = stock_taken(job, pattern);
    Usage one{.count = 1, .stock = extent(job, stock)};
    const double trimmed = extent(job, stock, usable_area(job, stock));
    one.trim = one.stock - trimmed;
    for (const Piece& piece : pattern.pieces) one.pieces += extent(job, job.parts[piece.part]);
    for (const Offcut& offcut : sequence.offcuts) {
        const double size = extent(job, stock, offcut.box);
        (offcut.reusable ? one.reusable : one.scrap) += size;
        one.largest_offcut = std::max(one.largest_offcut, size);
    }
    if (job.saw.kerf > 0) one.kerf = std::max(0.0, trimmed - one.pieces - one.reusable - one.scrap);

    return one;
}

void add_usage(Usage& total, const Usage& one, Count count) {
    total.count += count;
    for (double Usage::*share :
         {&Usage::stock, &Usage::pieces, &Usage::kerf, &Usage::trim, &Usage::reusable, &Usage::scrap}) {
        total.*share += one.*share * static_cast<double>(count);
    }
    total.largest_offcut = std::max(total.largest_offcut, one.largest_offcut);
}

double length_of_cuts(const Job& job, const CutSequence& sequence) {
    double total = 0;
    for (const Cut& cut : sequence.cuts) total += in_units(size(cut.board, other(cut.axis)), job.unit());
    return total;
}

double extent_of_strips(const Job& job, const Stock& stock, const CutSequence& sequence) {
    double total = 0;
    for (const Strip& strip : sequence.strips) total += extent(job, stock, strip.box);
    return total;
}

void set_strip_shares(Usage& usage, double strips) {
    if (usage.count == 0) return;
    usage.strip_yield = usage.pieces / strips;
    usage.edge_waste = std::max(0.0, 1 - strips / usage.stock);
}

using OffcutKey = std::tuple<std::string_view, std::optional<Length>, Length, Length>;

/// The sizes are negated so that the largest of a material comes first.
OffcutKey offcut_key(const Stock& from, Length length, Length width) {
    return {from.material, from.thickness, -length, from.is_sheet() ? -width : 0};
}

}  // namespace

Figures figures_of(const Job& job, const Cutting& cutting) {
    std::vector<CutSequence> sequences;
    for (const Pattern& pattern : cutting) sequences.push_back(cut_sequence(job, pattern));
    return figures_of(job, cutting, sequences);
}

Figures figures_of(const Job& job, const Cutting& cutting, std::span<const CutSequence> sequences) {
    Figures figures{.cost = cost_of(job, cutting),
                    .patterns = std::ssize(cutting),
                    .most_stacks_open = most_stacks_open(job, cutting)};
    bool weighed = !cutting.empty();
    double bought = 0;
    double scrapped = 0;
    double sheet_strips = 0;
    Length fence = -1;
    for (std::size_t n = 0; n < cutting.size(); ++n) {
        const PlannedPattern& pattern = cutting[n];
        const CutSequence& sequence = sequences[n];
        const Stock stock = stock_taken(job, pattern);
        const auto times = static_cast<double>(pattern.count);
        const Usage one = usage_of_one(job, pattern, sequence);
        add_usage(stock.is_sheet() ? figures.sheets : figures.bars, one, pattern.count);
        if (is_complex(job, pattern)) figures.complex_sheets += pattern.count;
        figures.cycles += cycles_of(job.saw, pattern.count);
        figures.cuts += pattern.count * std::ssize(sequence.cuts);
        if (stock.is_sheet()) {
            figures.length_cut += times * length_of_cuts(job, sequence);
            sheet_strips += times * extent_of_strips(job, stock, sequence);
        }
        for (const Length setting : fence_settings(sequence)) {
            if (setting != fence) ++figures.setups;
            fence = setting;
        }
        figures.reusable_offcuts +=
            pattern.count * std::ranges::count_if(sequence.offcuts, &Offcut::reusable);
        weighed = weighed && stock.weight;
        bought += times * stock.weight.value_or(0);
        scrapped += times * stock.weight.value_or(0) * (one.kerf + one.trim + one.scrap) / one.stock;
    }
    set_strip_shares(figures.sheets, sheet_strips);
    // A bar is its own one strip.
    set_strip_shares(figures.bars, figures.bars.stock);
    const std::vector<Count> made = pieces_made(job, cutting);
    for (std::size_t n = 0; n < made.size(); ++n) {
        figures.pieces_over_demand += std::max<Count>(0, made[n] - job.parts[n].quantity);
    }
    if (weighed) {
        figures.weight_bought = bought;
        figures.weight_scrapped = scrapped;
    }
    return figures;
}

std::vector<Stock> offcuts_of(const Job& job, const Cutting& cutting) {
    if (job.saw.min_offcut_length == 0) return {};
    std::map<OffcutKey, Stock> kinds;
    for (const PlannedPattern& pattern : cutting) {
        const Stock& from = job.stock[pattern.stock];
        for (const Offcut& offcut : cut_sequence(job, pattern).offcuts) {
            if (!offcut.reusable) continue;
            Stock kind{.material = from.material,
                       .length = offcut.box.length,
                       .width = from.is_sheet() ? offcut.box.width : 0,
                       .thickness = from.thickness,
                       .offcut = true,
                       .trim = Trim{}};
            if (from.weight) kind.weight = *from.weight * extent(job, kind) / extent(job, from);
            Stock& kept = kinds.try_emplace(offcut_key(from, kind.length, kind.width), kind).first->second;
            kept.available = kept.available.value_or(0) + pattern.count;
        }
    }
    std::set<std::string> taken;
    for (const Stock& stock : job.stock) taken.insert(stock.id);
    std::vector<Stock> offcuts;
    for (auto& [key, kind] : kinds) {
        std::string name = "offcut-" + decimal(kind.length, job.unit());
        if (kind.is_sheet()) name += "x" + decimal(kind.width, job.unit());
        kind.id = name;
        for (int copy = 2; !taken.insert(kind.id).second; ++copy) kind.id = name + "-" + std::to_string(copy);
        offcuts.push_back(std::move(kind));
    }
    return offcuts;
}

KeptOffcuts::KeptOffcuts(const Job& job, const Cutting& cutting)
    : job_{job}, kinds_{offcuts_of(job, cutting)} {}

const Stock& KeptOffcuts::kind_of(const Pattern& pattern, const Offcut& offcut) const {
    const OffcutKey key = offcut_key(job_.stock[pattern.stock], offcut.box.length, offcut.box.width);
    return *std::ranges::lower_bound(
        kinds_, key, {}, [](const Stock& kind) { return offcut_key(kind, kind.length, kind.width); });
}

}  // namespace cutbridge
