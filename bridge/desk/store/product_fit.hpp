// Whether a product can be cut from the shop's stock at all, however much of that is left.
#pragma once

#include "desk/store/database.hpp"
#include "job/job.hpp"

namespace cutbridge::desk {

/// Reads the inventory and the saw once, for any number of products.
class ProductFit {
public:
    explicit ProductFit(const Transaction& db);

    /// A sentence for each part of the bill that fits no stock.
    Value warnings(const Value& bill) const;

private:
    std::string lack_of_material(const Part& part) const;

    /// With no parts.
    Job shop_;
};

}  // namespace cutbridge::desk
