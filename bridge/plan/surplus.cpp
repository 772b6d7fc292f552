// Leaving off the pieces that nobody ordered.
#include <algorithm>

#include "plan/plan.hpp"

namespace cutbridge {
namespace {

/// A pattern of the cutting, or some of its sheets, with the pieces that it keeps.
struct KeptRun {
    std::size_t source = 0;
    Count count = 0;
    Yield yield;

    int& pieces(int part) { return std::ranges::lower_bound(yield, part, {}, &Share::part)->pieces; }
};

/// Takes pieces off every sheet of a run, which splits nothing. Returns the surplus that is left.
Count take_off_whole_runs(std::vector<KeptRun>& runs, std::vector<std::size_t>& holders, int part,
                          Count surplus) {
    std::ranges::sort(holders, std::greater{}, [&](std::size_t run) {
        return std::pair{runs[run].count, run};
    });
    const auto exact = std::ranges::find_if(holders, [&](std::size_t run) {
        return surplus % runs[run].count == 0 && surplus / runs[run].count <= runs[run].pieces(part);
    });
    if (exact != holders.end()) std::rotate(holders.begin(), exact, exact + 1);
    for (const std::size_t run : holders) {
        int& pieces = runs[run].pieces(part);
        const Count off = std::min<Count>(pieces, surplus / runs[run].count);
        pieces -= static_cast<int>(off);
        surplus -= off * runs[run].count;
    }
    return surplus;
}

}  // namespace

Layout pieces_within(const Layout& layout, Yield& yield) {
    Layout kept;
    for (const Piece& piece : layout) {
        const auto share = std::ranges::lower_bound(yield, piece.part, {}, &Share::part);
        if (share == yield.end() || share->part != piece.part || share->pieces == 0) continue;
        --share->pieces;
        kept.push_back(piece);
    }
    return kept;
}

Cutting without_surplus(const Cutting& cutting, const std::vector<Count>& most) {
    std::vector<KeptRun> runs;
    std::vector<std::vector<std::size_t>> holders(most.size());
    const auto add = [&](KeptRun run) {
        for (const Share& share : run.yield) {
            if (share.pieces > 0) holders[share.part].push_back(runs.size());
        }
        runs.push_back(std::move(run));
    };
    for (std::size_t n = 0; n < cutting.size(); ++n) {
        if (cutting[n].count > 0) add({n, cutting[n].count, yield_of(cutting[n].pieces)});
    }
    for (int part = 0; part < std::ssize(most); ++part) {
        Count made = 0;
        for (const std::size_t run : holders[part]) made += runs[run].count * runs[run].pieces(part);
        if (made <= most[part]) continue;
        const Count left = take_off_whole_runs(runs, holders[part], part, made - most[part]);
        if (left == 0) continue;

        // Every run that still has the part is longer than `left`; the shortest is split.
        std::erase_if(holders[part], [&](std::size_t run) { return runs[run].pieces(part) == 0; });
        KeptRun& whole = runs[holders[part].back()];
        KeptRun rest{whole.source, left, whole.yield};
        whole.count -= left;
        --rest.pieces(part);
        add(std::move(rest));
    }

    std::ranges::stable_sort(runs, {}, &KeptRun::source);
    Cutting kept;
    for (KeptRun& run : runs) {
        const PlannedPattern& source = cutting[run.source];
        Layout pieces = pieces_within(source.pieces, run.yield);
        if (!pieces.empty())
            kept.push_back({{source.stock, std::move(pieces), source.origin}, run.count, source.period});
    }
    return kept;
}

}  // namespace cutbridge
