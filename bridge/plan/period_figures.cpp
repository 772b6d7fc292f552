#include "plan/period_figures.hpp"

#include <algorithm>

namespace cutbridge {

std::vector<PeriodFigures> period_figures(const Job& job, const Cutting& cutting) {
    std::vector<PeriodFigures> periods;
    std::size_t run = 0;
    for (std::vector<Count>& store : pieces_in_store(job, cutting)) {
        const int t = static_cast<int>(periods.size());
        PeriodFigures period{.first_run = run};
        for (; run < cutting.size() && cutting[run].period == t; ++run) {
            ++period.runs;
            period.stock += cutting[run].count;
            period.made += cutting[run].count * std::ssize(cutting[run].pieces);
        }
        for (std::size_t n = 0; n < store.size(); ++n) {
            const Count held = std::max<Count>(store[n], 0);
            period.due += job.parts[n].demand[t];
            period.in_store += held;
            period.late += held - store[n];
            period.holding_cost += job.parts[n].holding_cost * static_cast<double>(held);
        }
        period.store = std::move(store);
        periods.push_back(std::move(period));
    }
    return periods;
}

}  // namespace cutbridge
