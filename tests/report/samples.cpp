#include "samples.hpp"

#include <sstream>

#include "plan/verifier.hpp"

namespace cutbridge {

Job cabinet_job() {
    return job_from_json(R"({
        "name": "cabinet", "order": "PO 999", "customer": "Ash & Elm", "date": "2026-03-01", "material": "birch",
        "stock": [{"id": "ply", "length": 2000, "width": 1000, "cost": 40, "weight": 20}],
        "parts": [{"id": "door", "length": 600, "width": 300, "quantity": 12, "rotate": false, "due": "2026-03-09"},
                  {"id": "rail", "length": 1500, "width": 100, "quantity": 2, "max_quantity": 3}],
        "saw": {"kerf": 4, "trim": 10, "first_cut": "length", "min_offcut": {"length": 700, "width": 250}}})");
}

Plan cabinet_plan(const Job& job) {
    Layout pieces = grid_of_part(job, 0, 2, 2);
    pieces.push_back({1, 10 * ticks_per_mm, 618 * ticks_per_mm});
    return plan_of_pattern(job, pieces, 3);
}

Plan plan_of_pattern(const Job& job, Layout pieces, Count count) {
    Plan plan;
    plan.patterns.push_back({{0, std::move(pieces)}, count});
    plan.objective = objective_of(job, plan.patterns);
    plan.bound = plan.objective;
    verify(job, plan);
    return plan;
}

Layout grid_of_part(const Job& job, int part, int columns, int rows) {
    const Part& shape = job.parts[part];
    Layout pieces;
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            pieces.push_back({part, job.saw.trim.left + column * (shape.length + job.saw.kerf),
                              shape.width > 0 ? job.saw.trim.left + row * (shape.width + job.saw.kerf) : 0});
        }
    }
    return pieces;
}

bool says(const std::string& text, const std::string& words) {
    std::istringstream in{text};
    std::string spaced = " ";
    for (std::string word; in >> word;) spaced += word + ' ';
    return spaced.find(' ' + words + ' ') != std::string::npos;
}

}  // namespace cutbridge
