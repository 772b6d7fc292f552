// What a generator has found during one call, and what that cost.
#pragma once

#include <limits>
#include <vector>

#include "generators/generator.hpp"

namespace cutbridge::limited {

class Harvest {
public:
    /// The request must outlive it.
    explicit Harvest(const Request& request) : request_{request} {}

    /// Keeps what the limits allow of a sound layout, if that is among the best few yields.
    void add(Layout layout);
    /// Whether a layout of this value would be kept; it saves building those that would not.
    bool wants(double value) const;
    /// The value of the best layout seen, even if it is under the threshold.
    double best() const { return best_; }

    void lower_bound_to(double bound);
    double bound() const { return bound_; }
    /// Whether nothing better than the best layout, or than the threshold, is left to find.
    bool settled() const;

    void spend(Work work) { work_ += work; }
    Work spent() const { return work_; }

    Offer offer() &&;

private:
    struct Find {
        double value;
        Yield yield;
        Layout layout;
    };

    const Request& request_;
    std::vector<Find> finds_;
    double best_ = 0;
    double bound_ = std::numeric_limits<double>::infinity();
    Work work_ = 0;
};

}  // namespace cutbridge::limited
