// The knapsack problem with side constraints: a blank's length or area, and its limits on a pattern. It is
// solved by depth-first branch and bound. The bounds come from a dynamic programming table in which the
// resources are priced by Lagrange multipliers. For a plain bar that is the whole pricing problem, and
// otherwise a relaxation of it.
#pragma once

#include <span>
#include <vector>

#include "generators/generator.hpp"

namespace cutbridge {

struct LimitedFills {
    /// Allowed yields above the threshold, the best first, each with another largest part.
    std::vector<Yield> yields;
    double bound = 0;
    /// For each resource, from the linear relaxation.
    std::vector<double> multipliers;
    Work work = 0;
};

/// The most that one piece can be worth once the resources are paid for, in a pattern of up to `copies`.
double relaxed_price(double price, const Weight& weight, double multiplier, int copies);

class LimitedKnapsack {
public:
    /// The blank must outlive it.
    explicit LimitedKnapsack(const Blank& blank);

    /// The most pieces of a shape that the size and the limits allow.
    int most_of(int part) const { return most_[part]; }
    const Weight& weight(std::size_t resource, int part) const { return weights_[resource][part]; }

    /// Prices may be negative.
    LimitedFills solve(const Request& request);

private:
    struct Item {
        int part;
        int copies;
        double price;
    };

    void prepare(const Request& request);
    void narrow_to_resource(const Resource& resource, std::span<const Weight> weights);
    double linear_bound(std::span<const double> multipliers);
    void choose_multipliers();
    void build_tables(Effort effort);
    double value_of(const Item& item, int copies) const;
    double best_in(std::size_t from, double room) const;
    void book(const Item& item, int copies, int sign);
    bool may_recover(std::size_t from, double room) const;
    void descend(std::size_t from, double room, double value, double priced);
    void take(std::size_t item, double room, double value, double priced);

    const Blank& blank_;
    const PatternLimits& limits_;
    bool is_hereditary_;
    /// A resource in proportion to the sizes lowers `capacity_`, or leaves at most `most_unused_` of it.
    double capacity_;
    double most_unused_;
    std::vector<double> sizes_;
    std::vector<int> most_;
    /// For each resource, a weight for every shape.
    std::vector<std::vector<Weight>> weights_;
    std::vector<std::vector<int>> conflicts_;

    /// The largest first.
    std::vector<Item> items_;
    std::vector<double> multipliers_;
    /// Row k bounds what the items from k on add in each room, which is measured in cells of `cell_`.
    std::vector<double> table_;
    std::size_t width_ = 0;
    double cell_ = 1;
    /// For each resource and item: the most that the items from there on give back for each unit of size.
    std::vector<std::vector<double>> refund_;

    /// For each resource, the least that one more item takes.
    std::vector<double> lightest_;

    /// The search: what is left of each resource, and for each shape how many on the path conflict with it.
    std::vector<double> left_;
    std::vector<int> blocked_;
    Yield path_;
    Yield best_path_;
    double best_ = 0;
    double margin_ = 0;
    Count steps_left_ = 0;
    bool is_finished_ = false;
    Work work_ = 0;
};

}  // namespace cutbridge
