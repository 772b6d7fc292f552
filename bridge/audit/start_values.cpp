#include "audit/start_values.hpp"

#include <algorithm>

#include "solver/acceptance.hpp"

namespace cutbridge {
namespace {

bool covers(const Yield& larger, const Yield& smaller) {
    return std::ranges::all_of(smaller, [&](const Share& share) {
        const auto found = std::ranges::find(larger, share.part, &Share::part);
        return found != larger.end() && found->pieces >= share.pieces;
    });
}

}  // namespace

std::vector<double> start_values(const Job& job, std::span<const Pattern> pool,
                                 const Translation& translation, const Cutting& cutting) {
    std::vector<Yield> yields;
    yields.reserve(pool.size());
    for (const Pattern& pattern : pool) yields.push_back(yield_of(pattern.pieces));
    std::vector<std::optional<double>> values(translation.program.variables.size());
    std::vector<Count> cut(pool.size());
    for (std::size_t k = 0; k < cutting.size(); ++k) {
        const PlannedPattern& pattern = cutting[k];
        const Yield yield = yield_of(pattern.pieces);
        const bool is_own = k < pool.size() && pool[k].stock == pattern.stock && yields[k] == yield;
        std::size_t best = is_own ? k : pool.size();
        // The same yield first, and then the same kind of layout.
        const auto rank = [&](std::size_t p) {
            return std::pair{yields[p] != yield, is_complex(job, pool[p]) != is_complex(job, pattern)};
        };
        for (std::size_t p = 0; !is_own && p < pool.size(); ++p) {
            if (pool[p].stock == pattern.stock && covers(yields[p], yield) &&
                (best == pool.size() || rank(p) < rank(best)))
                best = p;
        }
        if (best == pool.size()) return {};
        cut[best] += pattern.count;
    }
    const auto fix = [&](const std::vector<int>& variables, const std::vector<Count>& counts) {
        for (std::size_t k = 0; k < variables.size(); ++k)
            values[variables[k]] = static_cast<double>(counts[k]);
    };
    fix(translation.cut, cut);
    fix(translation.made, pieces_made(job, cutting));
    fix(translation.used, stock_used(job, cutting));
    return judge_completed(translation.program, values, {.explains = false}).values;
}

}  // namespace cutbridge
