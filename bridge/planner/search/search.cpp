#include "planner/search/search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "planner/crew.hpp"

namespace cutbridge {
namespace {

Options lane_options(Options options, int lane) {
    options.seed = Random{options.seed}.next() + lane;
    options.threads = std::max(1, thread_count(options) / Race::lanes);
    return options;
}

}  // namespace

Search::Search(const Job& batch, const Options& given, const Budget& outer, Journal& notes, Race& race,
               int lane, std::function<void(const Findings&, const std::string&)> tell)
    : job{batch},
      options{lane_options(given, lane)},
      journal{notes},
      pricer{job, options, journal, charges_complexity(job)},
      budget{outer.fork([this](Work work) { return race_.pace(lane_, work, best_); })},
      random{options.seed},
      blanks{pricer.blanks()},
      race_{race},
      lane_{lane},
      tell_{std::move(tell)} {
    const auto cells = [&](Length length, Length width) {
        return static_cast<double>(length) * static_cast<double>(is_sheet() ? width : 1);
    };
    for (const auto& [blank, parts] : blanks) {
        capacity_.push_back(cells(blank.length * blank.grid, blank.width * blank.grid));
    }
    const double largest = std::max(1.0, std::ranges::max(capacity_));
    for (double& capacity : capacity_) capacity /= largest;
    for (const Part& part : job.parts) {
        demand.push_back(part.quantity);
        area.push_back(cells(part.length + job.saw.kerf, part.width + job.saw.kerf) / largest);
        pieces += part.quantity;
    }
    pieces_per_sheet = static_cast<double>(pieces) /
                       std::max(1.0, std::inner_product(area.begin(), area.end(), demand.begin(), 0.0));
    for (const Supply& supply : pricer.supplies()) {
        const Stock& stock = job.stock[supply.stock];
        const double cost = stock.cost + (supply.complex ? job.saw.complex_pattern_cost : 0);
        purchases.push_back({cost, cost, 0, std::min(pieces, stock.available.value_or(pieces))});
    }
}

std::vector<int> Search::limits(std::span<const Count> left) const {
    std::vector<int> most = saw_limits(job);
    for (std::size_t part = 0; part < most.size(); ++part)
        most[part] = static_cast<int>(std::min<Count>(most[part], left[part]));
    return most;
}

double Search::cost_scale() const {
    const double dearest = std::ranges::max(purchases, {}, &Purchase::cost).cost;
    return dearest > 0 ? dearest : 1;
}

double Search::target() {
    if (target_for_ == best_.cost) return target_;
    target_for_ = best_.cost;
    double most = 0;
    for (const Purchase& purchase : purchases) most += purchase.cost * static_cast<double>(purchase.most);
    if (best_.cutting) most = next_cost_below(purchases, best_.cost);
    return target_ = most + 2 * cost_margin(most);
}

bool Search::offer(Cutting cutting, const std::string& source) {
    budget.spend(300 * std::ssize(cutting));
    if (!std::ranges::equal(pieces_made(job, cutting), demand, std::greater_equal{})) return false;
    cutting = without_surplus(cutting, demand);
    const std::vector<Count> used = stock_used(job, cutting);
    for (std::size_t stock = 0; stock < used.size(); ++stock) {
        if (used[stock] > job.stock[stock].available.value_or(used[stock])) return false;
    }
    const double cost = cost_of(job, cutting);
    if (!is_cheaper(cost, best_.cost)) return false;
    best_.cutting = std::make_shared<const Cutting>(merged(job, std::move(cutting)));
    best_.cost = cost_of(job, *best_.cutting);
    // Nothing may be able to cost between the bound and this plan.
    if (best_.bound > target()) best_.bound = best_.cost;
    publish(source);
    return true;
}

void Search::raise_bound(double bound, const std::string& source) {
    if (bound > target()) bound = best_.cost;
    if (!(bound > best_.bound + cost_margin(best_.bound))) return;
    best_.bound =
        std::isinf(bound) ? bound : std::min(best_.cost, std::max(bound, whole_cover(purchases, bound)));
    publish(source);
    budget.spend(purchases.size() > 2 ? 100'000 : 2000);
}

void Search::bound_by_prices(std::span<const double> prices, std::span<const double> bounds,
                             const std::string& source) {
    double need = 0;
    for (std::size_t part = 0; part < demand.size(); ++part)
        need += prices[part] * static_cast<double>(demand[part]);
    std::vector<Purchase> valued = purchases;
    for (std::size_t supply = 0; supply < valued.size(); ++supply)
        valued[supply].value = std::min(bounds[supply], need);
    raise_bound(whole_cover(std::move(valued), need), source);
}

void Search::set_relaxation(Relaxation relaxation) {
    best_.relaxation = std::make_shared<const Relaxation>(std::move(relaxation));
    race_.publish(lane_, best_);
}

void Search::publish(const std::string& source) {
    race_.publish(lane_, best_);
    tell_(best_, source);
    budget.spend(0);
}

}  // namespace cutbridge
