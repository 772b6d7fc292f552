#include "planner/search/batch.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "planner/pattern_rules.hpp"

namespace cutbridge {
namespace {

Batch empty_batch(const Job& job, const Part& sample) {
    Batch batch;
    batch.job.notation.unit = job.unit();
    batch.job.saw = job.saw;
    if (!charges_complexity(job) || sample.width == 0) batch.job.saw.complex_pattern_cost = 0;
    for (int n = 0; n < std::ssize(job.stock); ++n) {
        if (!suits(sample, job.stock[n]) || job.stock[n].available == 0) continue;
        batch.stock.push_back(n);
        Stock& stock = batch.job.stock.emplace_back(job.stock[n]);
        if (job.objective == Objective::waste) stock.cost = extent(job, stock);
    }
    return batch;
}

void name_piece(Piece& piece, const Batch::Member& member) {
    piece.part = member.part;
    piece.rotated ^= member.turned;
}

}  // namespace

std::vector<Batch> batches_of(const Job& job) {
    std::vector<Batch> batches;
    std::map<std::pair<std::string, bool>, std::size_t> batch_of;
    std::map<std::tuple<std::size_t, Length, Length, bool, int>, std::size_t> twin_of;
    for (int n = 0; n < std::ssize(job.parts); ++n) {
        const Part& part = job.parts[n];
        if (part.quantity == 0) continue;
        const auto [found, is_new] = batch_of.try_emplace({part.material, part.width > 0}, batches.size());
        if (is_new) batches.push_back(empty_batch(job, part));
        Batch& batch = batches[found->second];

        const bool rotate = part.rotate && part.width > 0 && part.length != part.width;
        const bool turned = rotate && part.width > part.length;
        const Length length = turned ? part.width : part.length;
        const Length width = turned ? part.length : part.width;
        // A limit on one part is not a limit on its twin.
        const bool limited = part.max_per_sheet && *part.max_per_sheet < part.quantity;
        const auto [twin, is_first] = twin_of.try_emplace(
            {found->second, length, width, rotate, limited ? n : -1}, batch.members.size());
        if (is_first) {
            batch.members.emplace_back();
            batch.job.parts.push_back({.material = part.material,
                                       .length = length,
                                       .width = width,
                                       .max_per_sheet = limited ? part.max_per_sheet : std::nullopt,
                                       .rotate = rotate});
        }
        batch.members[twin->second].push_back({n, turned});
        Part& merged_part = batch.job.parts[twin->second];
        merged_part.quantity += part.quantity;
        merged_part.max_quantity = merged_part.quantity;
    }
    return batches;
}

Cutting in_whole_job(const Job& job, const Batch& batch, const Cutting& cutting) {
    // For each size, the part whose pieces are being dealt, and how many of them are still to come.
    std::vector<std::size_t> current(batch.members.size(), 0);
    std::vector<Count> left;
    for (const auto& members : batch.members) left.push_back(job.parts[members[0].part].quantity);

    Cutting whole;
    for (const PlannedPattern& planned : cutting) {
        const Yield yield = yield_of(planned.pieces);
        for (Count todo = planned.count; todo > 0; todo -= whole.back().count) {
            PlannedPattern& dealt = whole.emplace_back(planned);
            dealt.stock = batch.stock[planned.stock];
            dealt.count = todo;
            for (const Share& share : yield)
                dealt.count = std::clamp<Count>(left[share.part] / share.pieces, 1, dealt.count);
            for (Piece& piece : dealt.pieces) {
                const int size = piece.part;
                const auto& members = batch.members[size];
                name_piece(piece, members[current[size]]);
                left[size] -= dealt.count;
                if (left[size] == 0 && current[size] + 1 < members.size())
                    left[size] = job.parts[members[++current[size]].part].quantity;
            }
        }
    }
    return whole;
}

Pattern in_whole_job(const Job& job, const Batch& batch, Pattern pattern) {
    std::map<int, Count> dealt;
    pattern.stock = batch.stock[pattern.stock];
    for (Piece& piece : pattern.pieces) {
        Count place = dealt[piece.part]++;
        auto member = batch.members[piece.part].begin();
        while (member + 1 != batch.members[piece.part].end() && place >= job.parts[member->part].quantity) {
            place -= job.parts[member++->part].quantity;
        }
        name_piece(piece, *member);
    }
    return pattern;
}

std::vector<Pattern> in_batch(const Batch& batch, const std::vector<Pattern>& patterns) {
    if (patterns.empty()) return {};
    std::map<int, Batch::Member> size_of;
    for (int size = 0; size < std::ssize(batch.members); ++size) {
        for (const Batch::Member& member : batch.members[size]) size_of[member.part] = {size, member.turned};
    }
    std::vector<Pattern> found;
    for (Pattern pattern : patterns) {
        const auto stock = std::ranges::find(batch.stock, pattern.stock);
        std::erase_if(pattern.pieces, [&](const Piece& piece) { return !size_of.contains(piece.part); });
        if (stock == batch.stock.end() || pattern.pieces.empty()) continue;
        pattern.stock = static_cast<int>(stock - batch.stock.begin());
        for (Piece& piece : pattern.pieces) {
            name_piece(piece, size_of[piece.part]);
            piece.rotated &= batch.job.parts[piece.part].rotate;
        }
        found.push_back(std::move(pattern));
    }
    return found;
}

}  // namespace cutbridge
