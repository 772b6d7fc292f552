#include "desk/store/drafts.hpp"

namespace cutbridge::desk {

Id save_draft(const Transaction& db, const Draft& draft) {
    db.run(R"(
        DELETE FROM quick_drafts WHERE saved < unixepoch('now', '-30 days')
        AND id NOT IN (SELECT min(id) FROM quick_drafts WHERE plan IS NOT NULL GROUP BY plan))");
    const Value document = Value::object({{"grid", draft.grid}, {"list", draft.list}, {"view", draft.view}});
    return db
        .cell(R"(
        INSERT INTO quick_drafts (plan, is_planned, draft) VALUES ((SELECT id FROM plans WHERE id = ?), ?, ?)
        RETURNING id)",
              {draft.plan, draft.is_planned, document})
        .whole();
}

std::optional<Draft> find_draft(const Transaction& db, Id id) {
    const std::optional<Value> row = db.row("SELECT * FROM quick_drafts WHERE id = ?", {id});
    if (!row) return std::nullopt;
    const Value& document = row->at("draft");
    return Draft{document.at("grid"), document.at("list"), document.at("view"), row->at("plan"),
                 row->at("is_planned").boolean()};
}

Value draft_of_plan(const Transaction& db, Id plan) {
    return db.cell("SELECT min(id) FROM quick_drafts WHERE plan = ?", {plan});
}

}  // namespace cutbridge::desk
