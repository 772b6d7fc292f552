#include "report/model_tables.hpp"

#include <fmt/format.h>

namespace cutbridge {
namespace {

constexpr std::size_t most_members_listed = 100;

void add_members(Table& table, const NamedValues& named) {
    for (std::size_t k = 0; k < named.members.size(); ++k) {
        if (k == most_members_listed) {
            table.rows.push_back(
                {{fmt::format("{} has {} more in plan.json", named.name, named.members.size() - k)}});
            break;
        }
        table.rows.push_back(
            {{member_name(named.name, named.members[k]), fmt::format("{:.10g}", named.members[k].value)}});
    }
}

}  // namespace

Table variables_table(const Plan& plan) {
    Table table{"The model's own variables", {{"Variable"}, {"Value", ColumnKind::number}}};
    for (const NamedValues& named : own_variables(plan.variables)) {
        if (named.members.empty()) table.rows.push_back({{named.name, "0"}});
        add_members(table, named);
        if (!named.members.empty() && !named.members[0].index.empty())
            table.note = "Members that are 0 are left out.";
    }
    return table;
}

Table binding_rows_table(const Plan& plan) {
    Table table{"The model's own rows that bind", {{"Row"}, {"Dual", ColumnKind::number}}};
    for (const NamedValues& named : own_rows(plan.duals)) add_members(table, named);
    table.note =
        "They bind in the plan or in its linear relaxation. A dual is the change in that relaxation's "
        "objective "
        "for one more on the row's right side.";
    return table;
}

}  // namespace cutbridge
