#include "generators/limited/harvest.hpp"

#include <algorithm>

#include "generators/layouts.hpp"

namespace cutbridge::limited {
namespace {

/// Covers the rounding up of prices to scores.
constexpr double same_value = 1e-6;

}  // namespace

void Harvest::add(Layout layout) {
    work_ += 150 + 25 * std::ssize(layout) + std::ssize(request_.limits) / 8;
    layout = within(std::move(layout), request_.limits);
    const double value = value_of(layout, request_.prices);
    best_ = std::max(best_, value);
    if (layout.empty() || value <= request_.threshold || !wants(value)) return;
    Yield yield = yield_of(layout);
    if (std::ranges::any_of(finds_, [&](const Find& find) { return find.yield == yield; })) return;
    const auto place = std::ranges::find_if(finds_, [&](const Find& find) { return find.value < value; });
    finds_.insert(place, {value, std::move(yield), std::move(layout)});
    if (std::ssize(finds_) > std::max(request_.wanted, 1)) finds_.pop_back();
}

bool Harvest::wants(double value) const {
    if (!finds_.empty() && std::ssize(finds_) >= request_.wanted) return value > finds_.back().value;
    return value > std::min(best_, request_.threshold);
}

void Harvest::lower_bound_to(double bound) {
    bound_ = std::min(bound_, bound);
}

bool Harvest::settled() const {
    if (request_.effort == Effort::quick && bound_ <= request_.threshold) return true;
    return bound_ <= best_ * (1 + same_value);
}

Offer Harvest::offer() && {
    Offer offer{.bound = std::max(bound_, best_), .work = work_};
    for (Find& find : finds_) offer.layouts.push_back(std::move(find.layout));
    return offer;
}

}  // namespace cutbridge::limited
