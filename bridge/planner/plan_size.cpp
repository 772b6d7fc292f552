#include "planner/plan_size.hpp"

#include <algorithm>
#include <map>

namespace cutbridge {

PlanSize expected_size(const Job& job) {
    struct Material {
        double largest_stock = 0;
        double area = 0;
        double pieces = 0;
        double parts = 0;
    };
    std::map<std::pair<std::string_view, bool>, Material> materials;
    for (const Stock& stock : job.stock) {
        double& largest = materials[{stock.material, stock.is_sheet()}].largest_stock;
        largest = std::max(largest, extent(job, stock));
    }
    for (const Part& part : job.parts) {
        Material& material = materials[{part.material, part.width > 0}];
        material.area += extent(job, part) * static_cast<double>(part.quantity);
        material.pieces += static_cast<double>(part.quantity);
        ++material.parts;
    }
    PlanSize size;
    for (const auto& [name, material] : materials) {
        if (material.largest_stock == 0) continue;
        const double sheets = 1 + 1.1 * material.area / material.largest_stock;
        // However long the runs, a plan has only a few patterns for each part, or one in each period.
        const double patterns =
            std::min(sheets, std::max(3.0, static_cast<double>(job.periods.size())) * material.parts);
        size.patterns += patterns;
        size.pieces_drawn += material.pieces * patterns / sheets * (name.second ? 1 : 0.2);
        size.pieces_made += material.pieces;
    }
    return size;
}

}  // namespace cutbridge
