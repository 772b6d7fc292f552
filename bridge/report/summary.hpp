// What the cutting order says of the plan as a whole.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "plan/plan.hpp"
#include "report/table.hpp"
#include "report/wording.hpp"

namespace cutbridge {

struct NamedText {
    std::string name;
    std::string text;
};

struct OrderSummary {
    std::string title;
    /// Order number, customer, date, material and saw.
    std::vector<NamedText> facts;
    /// The few figures that are set large.
    std::vector<NamedText> headlines;
    /// How close to the best the plan is, then any notes.
    std::vector<std::string> verdict;
    /// What the shop needs before it starts: the stock to fetch, the parts.
    std::vector<Table> opening;
    /// What the office reads afterwards: material, work, offcuts, prices.
    std::vector<Table> closing;
};

OrderSummary summary_of(const Wording& words, const Plan& plan, std::span<const Plan> alternatives);

}  // namespace cutbridge
