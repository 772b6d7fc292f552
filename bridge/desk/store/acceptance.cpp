#include "desk/store/acceptance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "desk/store/jobs.hpp"
#include "desk/store/orders.hpp"
#include "desk/store/plans.hpp"
#include "desk/store/settings.hpp"
#include "desk/store/stock.hpp"
#include "job/job_file.hpp"

namespace cutbridge::desk {
namespace {

[[noreturn]] void refuse_as_stale(const std::string& cause) {
    throw Refusal{Status::conflict, cause + " Plan it again."};
}

bool is_same_board(const Value& one, const Value& other, Unit unit) {
    const auto same_size = [&](const char* side) {
        const auto ticks = [&](const Value& item) {
            return is_null(item.at(side)) ? 0 : parse_length(item.at(side).text(), unit);
        };
        return ticks(one) == ticks(other);
    };
    return one.at("material").text() == other.at("material").text() && same_size("length") &&
           same_size("width");
}

/// Leaves out empty fields, which pieces that an earlier release stored may lack.
std::string comparable_pieces(const Value& pieces) {
    std::string text;
    for (const Value& piece : pieces.items())
        text += to_json(
            filled_members(piece, {"name", "material", "length", "width", "rotate", "banding", "quantity"}));
    return text;
}

/// A quick plan has no orders, and a saw of its own.
void check_still_wanted(const Transaction& db, Id id) {
    const std::vector<Id> orders = orders_in_plan(db, id);
    if (orders.empty()) return;
    const Value then = stored_job(db, id);
    const Value now = job_for_orders(db, orders);
    if (to_json(then.at("saw")) != to_json(now.at("saw")))
        refuse_as_stale("The saw's settings have changed since this plan was made.");
    for (const Id order : orders) {
        if (comparable_pieces(pieces_planned(db, id, order)) != comparable_pieces(pieces_needed(db, order)))
            refuse_as_stale(fmt::format(
                "Order {} has been amended, or a product's parts have changed, since this plan was made.",
                order));
    }
}

void record_move(const Transaction& db, Id id, const Value& item, Count change) {
    db.run("INSERT INTO stock_moves VALUES (?, ?, ?, ?)", {id, item.at("id"), change, item});
}

void change_count(const Transaction& db, const Value& stock, Count change) {
    db.run("UPDATE stock SET available = available + ?, revision = revision + 1 WHERE id = ?",
           {change, stock});
}

/// Returns the item's id.
Value insert_board(const Transaction& db, const Value& id, const std::string& name, const Value& board,
                   Count count) {
    const Value* trim = board.find("trim");
    return db.cell("INSERT INTO stock VALUES (?, ?, ?, ?, ?, ?, ?, ?, 1, ?) RETURNING id",
                   {id, unused_stock_name(db, name), board.at("material"), board.at("length"),
                    board.at("width"), board.at("cost"), count, board.at("offcut"), trim ? *trim : Value{}});
}

/// Whether the item now loses more at some edge than the job allowed for.
bool needs_more_trim(const Job& job, const Value& item) {
    const auto planned = std::ranges::find(job.stock, item.at("name").text(), &Stock::id);
    if (planned == job.stock.end()) return false;
    const Trim now = own_trim(item, job.unit()).value_or(job.saw.trim);
    const Trim& then = trim_of(job, *planned);
    return now.left > then.left || now.right > then.right ||
           (planned->is_sheet() && (now.top > then.top || now.bottom > then.bottom));
}

/// The offcut's name is the id on its label. One of that name that is used up gives way.
void keep_offcut(const Transaction& db, Id id, const std::string& name, const Value& offcut) {
    db.run("UPDATE stock SET name = ? WHERE name = ? AND offcut AND available = 0",
           {unused_stock_name(db, name), name});
    const Count count = offcut.at("count").whole();
    const Value board = overlaid(offcut, Value::object({{"cost", 0}, {"offcut", true}, {"trim", no_trim()}}));
    record_move(db, id, read_stock(db, insert_board(db, {}, name, board, count).whole()), count);
}

void take_from_inventory(const Transaction& db, Id id, const Job& job, const Value& wanted) {
    const std::string& name = wanted.at("name").string();
    const std::optional<Value> item = db.row("SELECT * FROM stock WHERE name = ?", {name});
    if (!item || !is_same_board(*item, wanted, shop_unit(db)) || needs_more_trim(job, *item))
        refuse_as_stale("The stock " + name + " has been changed or removed since this plan was made.");
    const Count count = wanted.at("count").whole();
    const Value& available = item->at("available");
    if (!is_null(available) && available.whole() < count)
        refuse_as_stale(fmt::format("This plan takes {} of {}, but the stock has {} left.", count, name,
                                    available.text()));
    change_count(db, item->at("id"), -count);
    record_move(db, id, *item, -count);
}

/// The boards go back to their item; if that is gone or now stands for another size, to a new one.
void put_back(const Transaction& db, const Value& taken, Count count) {
    const std::optional<Value> item = db.row("SELECT * FROM stock WHERE id = ?", {taken.at("id")});
    if (item && is_same_board(*item, taken, shop_unit(db))) {
        change_count(db, taken.at("id"), count);
    } else {
        insert_board(db, item ? Value{} : taken.at("id"), taken.at("name").string(), taken, count);
    }
}

}  // namespace

void accept_plan(const Transaction& db, Id id, Count alternative) {
    if (db.row("SELECT 1 FROM plans WHERE id = ? AND accepted_alternative = ?", {id, alternative})) return;
    if (const std::string state = state_of_plan(db, id); state != "ready")
        throw Refusal{Status::conflict,
                      fmt::format("Plan {} is {}, and only one that is ready can be accepted.", id, state)};
    if (!db.cell("SELECT from_inventory FROM plans WHERE id = ?", {id}).boolean())
        throw Refusal{Status::conflict,
                      "This plan was made with stock of its own, so it takes none from the inventory."};
    const Value summary =
        db.one("alternative", "SELECT summary FROM alternatives WHERE plan = ? AND number = ?",
               {id, alternative})
            .at("summary");
    if (!summary.at("meets_demand").boolean() && !orders_in_plan(db, id).empty())
        throw Refusal{Status::conflict,
                      "Under the shop's model this plan makes fewer pieces than were ordered."};
    check_still_wanted(db, id);

    const Job job = job_from(stored_job(db, id), unnamed_job);
    std::vector<std::string> taken;
    for (const Value& wanted : summary.at("stock").items()) {
        take_from_inventory(db, id, job, wanted);
        taken.push_back(fmt::format("{} of {}", wanted.at("count").text(), wanted.at("name").text()));
    }
    int number = 0;
    Count kept = 0;
    for (const Value& offcut : summary.at("offcuts").items()) {
        // The summaries of release 1.0 name no offcuts.
        const Value* name = offcut.find("name");
        keep_offcut(db, id, name ? name->string() : fmt::format("Offcut {}-{}", id, ++number), offcut);
        kept += offcut.at("count").whole();
    }
    db.run("UPDATE plans SET state = 'accepted', accepted_alternative = ? WHERE id = ?", {alternative, id});
    db.run(
        "UPDATE orders SET state = 'planned', plan = ?1 WHERE id IN (SELECT order_id FROM plan_orders WHERE "
        "plan = ?1)",
        {id});
    db.log(fmt::format("Accepted plan {}, alternative {}: took {}; offcuts kept: {}", id, alternative,
                       joined(taken), kept));
}

void undo_acceptance(const Transaction& db, Id id) {
    if (state_of_plan(db, id) != "accepted")
        throw Refusal{Status::conflict, fmt::format("Plan {} is not accepted.", id)};
    const Value done = db.cell("SELECT id FROM orders WHERE plan = ? AND state = 'done'", {id});
    if (!is_null(done))
        throw Refusal{Status::conflict, "Order " + done.text() + " is marked as done. Take that back first."};
    const Value later = db.cell(R"(
        SELECT other.plan FROM stock_moves AS own JOIN stock_moves AS other USING (stock)
        WHERE own.plan = ?1 AND own.change > 0 AND other.plan <> ?1)",
                                {id});
    if (!is_null(later))
        throw Refusal{Status::conflict,
                      "Plan " + later.text() + " has taken an offcut of this one. Undo that plan first."};

    const Value moves = db.rows("SELECT * FROM stock_moves WHERE plan = ?", {id});
    for (const Value& move : moves.items()) {
        const Count change = move.at("change").whole();
        if (change > 0) {
            db.run("DELETE FROM stock WHERE id = ?", {move.at("stock")});
        } else if (!is_null(move.at("item").at("available"))) {
            put_back(db, move.at("item"), -change);
        }
    }
    db.run("DELETE FROM stock_moves WHERE plan = ?", {id});
    db.run("UPDATE orders SET state = 'open', plan = NULL WHERE plan = ?", {id});
    db.run("UPDATE plans SET state = 'ready', accepted_alternative = NULL WHERE id = ?", {id});
    db.log(fmt::format("Undid the acceptance of plan {}", id));
}

}  // namespace cutbridge::desk
