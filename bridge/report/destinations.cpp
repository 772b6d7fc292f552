#include "report/destinations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>

#include "job/text.hpp"
#include "report/markup.hpp"
#include "report/wording.hpp"

namespace cutbridge {
namespace {

constexpr std::string_view loose_part = "loose part";

/// Moves the first `pieces` of `needs` to the end of `given`.
template <class Given>
void hand_out(std::deque<Delivery>& needs, Count pieces, Given& given) {
    while (pieces > 0 && !needs.empty()) {
        Delivery& need = needs.front();
        const Count share = std::min(pieces, need.pieces);
        if (share > 0) given.push_back({need.name, need.allotment, share});
        pieces -= share;
        need.pieces -= share;
        if (need.pieces <= 0) needs.pop_front();
    }
}

}  // namespace

std::string deliveries_text(const Deliveries& deliveries) {
    std::map<std::string_view, Count> totals;
    for (const Delivery& delivery : deliveries) totals[delivery.name] += delivery.pieces;
    if (totals.size() == 1) return std::string{deliveries.front().name};
    std::string text;
    for (const Delivery& delivery : deliveries) {
        if (const auto total = totals.extract(delivery.name))
            append_listed(text, fmt::format("{} ({})", delivery.name, total.mapped()));
    }
    return text;
}

std::string order_title(const Allotment& allotment) {
    const bool is_number = !allotment.order.empty() && is_digit(allotment.order.front());
    std::string title = (is_number ? "Order " : "") + isolated(allotment.order);
    append_listed(title, isolated(allotment.customer), " · ");
    return title;
}

Destinations::Destinations(const Job& job) : job_{job}, has_several_orders_{has_several_orders(job)} {
    const bool has_orders =
        std::ranges::any_of(job.parts, [](const Part& part) { return !part.orders.empty(); });
    if (job.products.empty() && !has_orders) return;
    needs_.resize(job.parts.size());
    std::vector<std::vector<std::pair<const Product*, int>>> uses(job.parts.size());
    for (const Product& product : job.products) {
        for (const Share& share : product.bill) uses[share.part].emplace_back(&product, share.pieces);
    }
    for (int part = 0; part < std::ssize(needs_); ++part) {
        if (job.parts[part].orders.empty()) {
            add_products(part, uses[part]);
        } else {
            add_orders(part);
        }
        needs_[part].push_back({"spare", nullptr, std::numeric_limits<Count>::max()});
    }
}

void Destinations::add_orders(int part) {
    Count loose = job_.parts[part].quantity;
    for (const Allotment& allotment : job_.parts[part].orders) {
        std::string& name = names_.emplace_back(order_title(allotment));
        append_listed(name, isolated(allotment.product), " · ");
        needs_[part].push_back({name, &allotment, allotment.quantity});
        loose -= allotment.quantity;
    }
    needs_[part].push_back({loose_part, nullptr, loose});
}

void Destinations::add_products(int part, std::span<const std::pair<const Product*, int>> uses) {
    std::deque<Delivery> undated;
    Count loose = job_.parts[part].quantity;
    for (const auto& [product, pieces] : uses) {
        if (product->demand.empty()) undated.push_back({product->id, nullptr, product->quantity * pieces});
        loose -= product->quantity * pieces;
    }
    undated.push_back({loose_part, nullptr, loose});
    for (std::size_t t = 0; t < job_.periods.size(); ++t) {
        Count due = job_.parts[part].demand[t];
        for (const auto& [product, pieces] : uses) {
            if (product->demand.empty() || product->demand[t] == 0) continue;
            needs_[part].push_back({product->id, nullptr, product->demand[t] * pieces});
            due -= product->demand[t] * pieces;
        }
        hand_out(undated, due, needs_[part]);
    }
    needs_[part].insert(needs_[part].end(), undated.begin(), undated.end());
}

Deliveries Destinations::take(int part, Count pieces) {
    Deliveries given;
    if (!needs_.empty()) hand_out(needs_[part], pieces, given);
    return given;
}

std::vector<Deliveries> Destinations::take(const PlannedPattern& run, const CutSequence& sequence) {
    if (needs_.empty()) return {};
    std::vector<Deliveries> given(run.pieces.size());
    for (const int piece : pieces_in_cutting_order(sequence))
        given[piece] = take(run.pieces[piece].part, run.count);
    return given;
}

std::string Destinations::tag(const Deliveries& deliveries) const {
    if (!has_several_orders_) return {};
    std::vector<std::string_view> orders;
    std::string text;
    constexpr std::size_t most_named = 3;
    constexpr double longest_name = 5;
    for (const Delivery& delivery : deliveries) {
        if (!delivery.allotment) continue;
        const std::string& order =
            delivery.allotment->order.empty() ? delivery.allotment->customer : delivery.allotment->order;
        if (order.empty() || std::ranges::count(orders, order) > 0) continue;
        if (orders.size() == most_named) return "#" + text + "…";
        orders.emplace_back(order);
        append_listed(text, isolated(shortened(printable(order), longest_name)), "/");
    }
    return text.empty() ? text : "#" + text;
}

bool has_several_orders(const Job& job) {
    const Allotment* first = nullptr;
    for (const Part& part : job.parts) {
        for (const Allotment& allotment : part.orders) {
            if (!first) first = &allotment;
            if (allotment.order != first->order || allotment.customer != first->customer) return true;
        }
    }
    return false;
}

std::vector<int> pieces_in_cutting_order(const CutSequence& sequence) {
    std::vector<int> order;
    for (const Strip& strip : sequence.strips)
        order.insert(order.end(), strip.pieces.begin(), strip.pieces.end());
    return order;
}

}  // namespace cutbridge
