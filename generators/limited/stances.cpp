#include "generators/limited/stances.hpp"

#include <tuple>

#include "generators/knapsack/rows.hpp"

namespace cutbridge::limited {

std::vector<PricedStance> wanted(std::span<const Stance> stances, const Request& request) {
    std::vector<PricedStance> kept;
    for (const Stance& stance : stances) {
        const double price = request.prices[stance.part];
        if (price > 0 && request.limits[stance.part] > 0) kept.push_back({stance, price});
    }
    std::ranges::stable_sort(kept, std::greater{}, &PricedStance::density);
    return kept;
}

std::vector<Stance> undominated(std::span<const Stance> stances, std::span<const double> prices, bool exact) {
    std::vector<Stance> sorted(stances.begin(), stances.end());
    std::ranges::stable_sort(sorted, {}, [&](const Stance& stance) {
        return std::tuple{-prices[stance.part], stance.length, stance.width};
    });
    // The corners of the dearer stances, by rising length and so, unless exact, by falling width.
    std::vector<std::pair<Length, Length>> stairs;
    std::vector<Stance> kept;
    for (const Stance& stance : sorted) {
        if (prices[stance.part] <= 0) break;
        const std::pair corner{stance.length, stance.width};
        const auto next = std::ranges::upper_bound(stairs, corner);
        if (next != stairs.begin() && (exact ? next[-1] == corner : next[-1].second <= stance.width))
            continue;
        auto last = next;
        while (!exact && last != stairs.end() && last->second >= stance.width) ++last;
        stairs.insert(stairs.erase(next, last), corner);
        kept.push_back(stance);
    }
    return kept;
}

std::vector<std::int32_t> fillable(std::span<const Length> sizes, Length room) {
    std::vector<Score> filled(room + 1);
    for (const Length size : sizes) {
        if (size <= room && filled[size] < size) add_unbounded(filled, size, static_cast<Score>(size));
    }
    return filled;
}

double marginal_density(const Blank& blank, std::span<const PricedStance> stances,
                        std::span<const int> limits) {
    double room = cells_in(blank);
    double density = 0;
    int counted = -1;
    for (const PricedStance& stance : stances) {
        if (room <= 0) break;
        // A part's two stances are neighbours, for their order is stable.
        if (stance.part != counted) room -= stance.area() * limits[stance.part];
        counted = stance.part;
        density = stance.density();
    }
    return density;
}

bool is_scarce(const Blank& blank, std::span<const PricedStance> stances, std::span<const int> limits) {
    return !stances.empty() && 2 * stances[0].area() * limits[stances[0].part] < cells_in(blank);
}

std::vector<PricedStance> shortlist(const Blank& blank, std::span<const PricedStance> stances,
                                    std::span<const int> limits, std::size_t most) {
    std::vector<PricedStance> kept;
    double room = 3 * cells_in(blank);
    for (const PricedStance& stance : stances) {
        if (kept.size() >= most && room <= 0) break;
        if (kept.empty() || kept.back().part != stance.part) room -= stance.area() * limits[stance.part];
        kept.push_back(stance);
    }
    std::ranges::stable_sort(kept, std::greater{}, &PricedStance::area);
    return kept;
}

}  // namespace cutbridge::limited
