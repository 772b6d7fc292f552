// What every method of the fast search works with: one lane's batch, generators, budget and best plan.
#pragma once

#include <functional>
#include <string>

#include "generators/random.hpp"
#include "planner/blanks.hpp"
#include "planner/pricer.hpp"
#include "planner/search/purchases.hpp"
#include "planner/search/race.hpp"

namespace cutbridge {

class Search {
public:
    /// `tell` hears of every improvement, and of what made it.
    Search(const Job& batch, const Options& given, const Budget& outer, Journal& notes, Race& race, int lane,
           std::function<void(const Findings&, const std::string&)> tell);

    const Job& job;
    const Options options;
    Journal& journal;
    Pricer pricer;
    Budget budget;
    Random random;

    /// For each stock.
    const std::vector<StockBlank>& blanks;
    /// For each part: its quantity, and its area with the kerf as a share of the largest stock's.
    std::vector<Count> demand;
    std::vector<double> area;
    Count pieces = 0;
    /// If the largest stock were filled without waste.
    double pieces_per_sheet = 0;
    /// For each supply: its cost, and the most of it that a plan can use.
    std::vector<Purchase> purchases;

    bool is_sheet() const { return job.parts[0].width > 0; }
    /// The most pieces of each part in a pattern while `left` are still wanted.
    std::vector<int> limits(std::span<const Count> left) const;
    /// The stock's usable area, in the units of `area`.
    double capacity(int stock) const { return capacity_[stock]; }

    /// What to divide costs by before a simplex sees them.
    double cost_scale() const;

    /// May change whenever the budget is spent.
    const Findings& best() const { return best_; }
    /// The most that a better plan can cost, with a margin for rounding.
    double target();

    /// Keeps a cutting if it meets the demand, within the stock, for less than the best. It may have
    /// pieces to spare.
    bool offer(Cutting cutting, const std::string& source);
    void raise_bound(double bound, const std::string& source);
    /// Raises the bound by a generator's word that no pattern of supply s is worth more than `bounds[s]`.
    void bound_by_prices(std::span<const double> prices, std::span<const double> bounds,
                         const std::string& source);
    void set_relaxation(Relaxation relaxation);

private:
    void publish(const std::string& source);

    Race& race_;
    int lane_;
    std::function<void(const Findings&, const std::string&)> tell_;
    std::vector<double> capacity_;
    Findings best_;
    double target_for_ = -1;
    double target_ = 0;
};

}  // namespace cutbridge
