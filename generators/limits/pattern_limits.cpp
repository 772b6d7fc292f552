#include "generators/limits/pattern_limits.hpp"

#include <algorithm>
#include <memory>

namespace cutbridge {
namespace {

bool obeys(const PatternLimits& limits, const Yield& yield, bool hereditary_only) {
    for (auto share = yield.begin(); share != yield.end(); ++share) {
        const auto most = std::ranges::lower_bound(limits.most, share->part, {}, &Share::part);
        if (most != limits.most.end() && most->part == share->part && share->pieces > most->pieces)
            return false;
        for (auto other = yield.begin(); other != share && !limits.conflicts.empty(); ++other) {
            if (std::ranges::binary_search(limits.conflicts, std::pair{other->part, share->part}))
                return false;
        }
    }
    const auto is_overdrawn = [&](const Resource& resource) {
        return resource.used_by(yield) > resource.capacity && (!hereditary_only || resource.is_hereditary());
    };
    const auto fails = [&](const YieldTest& test) {
        return (!hereditary_only || test.is_hereditary) && !test.passes(yield);
    };
    return std::ranges::none_of(limits.resources, is_overdrawn) && std::ranges::none_of(limits.tests, fails);
}

}  // namespace

double Resource::used_by(const Yield& yield) const {
    double used = 0;
    for (const Share& share : yield) {
        const auto weight = std::ranges::lower_bound(weights, share.part, {}, &Weight::part);
        if (weight != weights.end() && weight->part == share.part) used += weight->of(share.pieces);
    }
    return used;
}

bool Resource::is_hereditary() const {
    return std::ranges::all_of(
        weights, [](const Weight& weight) { return weight.per_piece >= 0 && weight.of(1) >= 0; });
}

bool PatternLimits::is_hereditary() const {
    return std::ranges::all_of(resources, &Resource::is_hereditary) &&
           std::ranges::all_of(tests, &YieldTest::is_hereditary);
}

bool PatternLimits::allows(const Yield& yield) const {
    return obeys(*this, yield, false);
}

bool PatternLimits::has_room_for(const Yield& yield) const {
    return obeys(*this, yield, true);
}

PatternLimits PatternLimits::hereditary_part() const {
    PatternLimits kept = *this;
    std::erase_if(kept.resources, [](const Resource& resource) { return !resource.is_hereditary(); });
    std::erase_if(kept.tests, [](const YieldTest& test) { return !test.is_hereditary; });
    return kept;
}

void PatternLimits::sort() {
    std::ranges::sort(most);
    most.erase(std::unique(most.begin(), most.end(),
                           [](const Share& a, const Share& b) { return a.part == b.part; }),
               most.end());
    std::ranges::sort(conflicts);
    conflicts.erase(std::unique(conflicts.begin(), conflicts.end()), conflicts.end());
}

PatternLimits PatternLimits::renumbered(std::span<const int> parts, int first) const {
    const auto renumber = [&](int& part) {
        const auto place = std::ranges::lower_bound(parts, part);
        const bool is_kept = place != parts.end() && *place == part;
        part = first + static_cast<int>(place - parts.begin());
        return is_kept;
    };
    PatternLimits kept;
    for (Share share : most) {
        if (renumber(share.part)) kept.most.push_back(share);
    }
    for (auto pair : conflicts) {
        if (renumber(pair.first) && renumber(pair.second)) kept.conflicts.push_back(pair);
    }
    for (const Resource& resource : resources) {
        Resource own{.capacity = resource.capacity};
        for (Weight weight : resource.weights) {
            if (renumber(weight.part)) own.weights.push_back(weight);
        }
        if (!own.weights.empty() || own.capacity < 0) kept.resources.push_back(std::move(own));
    }
    const auto to_old = tests.empty() ? nullptr : to_old_numbers(parts, first);
    for (const YieldTest& test : tests) {
        kept.tests.push_back(
            {[to_old, passes = test.passes](const Yield& yield) { return passes(to_old(yield)); },
             test.is_hereditary});
    }
    return kept;
}

std::function<Yield(Yield)> to_old_numbers(std::span<const int> parts, int first) {
    return [old = std::make_shared<const std::vector<int>>(parts.begin(), parts.end()), first](Yield yield) {
        for (Share& share : yield) share.part = (*old)[share.part - first];
        return yield;
    };
}

}  // namespace cutbridge
