// Which order or product each piece is for.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "plan/cuts.hpp"
#include "plan/plan.hpp"

namespace cutbridge {

/// Some pieces of one part that go to one place.
struct Delivery {
    /// Such as "Table", "Order 6 · Ng · Table" or "spare".
    std::string_view name;
    /// The entry of the part's `orders`, if they go to one.
    const Allotment* allotment = nullptr;
    Count pieces = 0;
};

using Deliveries = std::vector<Delivery>;

/// "Table", or "Table (8), Desk (4)" if not all go to one place.
std::string deliveries_text(const Deliveries& deliveries);

/// "Order 6 · Ng": the order and the customer, without the product.
std::string order_title(const Allotment& allotment);

/// Hands out each part's pieces in cutting order: to its `orders`, or else to the products as the job lists
/// them, period by period; then to the part's own quantity. The rest are spare. Keeps a reference to the job,
/// and must outlive what it returns.
class Destinations {
public:
    explicit Destinations(const Job& job);

    /// Where the next pieces of the part go. Empty in a job with no orders and no products.
    Deliveries take(int part, Count pieces);
    /// For each piece of the run's pattern, where its copies go. Empty as above.
    std::vector<Deliveries> take(const PlannedPattern& run, const CutSequence& sequence);

    /// What follows a piece's key in a drawing, such as "#6". Empty unless the job has several orders.
    std::string tag(const Deliveries& deliveries) const;

private:
    void add_orders(int part);
    void add_products(int part, std::span<const std::pair<const Product*, int>> uses);

    const Job& job_;
    std::vector<std::deque<Delivery>> needs_;
    std::deque<std::string> names_;
    bool has_several_orders_;
};

/// Whether the parts' `orders` name more than one order or customer.
bool has_several_orders(const Job& job);

/// The indexes of the pattern's pieces, in the order in which they come free.
std::vector<int> pieces_in_cutting_order(const CutSequence& sequence);

}  // namespace cutbridge
