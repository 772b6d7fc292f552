#include "desk/web/actions.hpp"

#include <algorithm>
#include <set>

#include "audit/spellings.hpp"
#include "desk/store/cut_lists.hpp"
#include "desk/store/jobs.hpp"
#include "desk/store/orders.hpp"
#include "desk/store/people.hpp"
#include "desk/store/secrets.hpp"
#include "desk/store/submission.hpp"

#include "job/text.hpp"

namespace cutbridge::desk {
namespace {

constexpr std::size_t most_orders_in_plan = 500;

/// An attempt is counted before the password is looked at, so many at once gain nothing.
Credentials checked_credentials(const Visit& visit, const std::string& name, const std::string& password) {
    Desk& desk = visit.desk;
    const std::string folded = lower_case(name);
    desk.attempts_by_address.take(visit.address());
    desk.attempts_by_name.take(folded);
    const std::lock_guard turn{desk.password_turn};
    const std::optional<Credentials> credentials = authenticate(desk.database, name, password);
    if (!credentials) throw Refusal{Status::not_signed_in, "The name or the password is wrong."};
    desk.attempts_by_address.give_back(visit.address());
    desk.attempts_by_name.give_back(folded);
    return *credentials;
}

Credentials hashed_in_turn(const Visit& visit, const Value& credentials) {
    const std::lock_guard turn{visit.desk.password_turn};
    return credentials_from(credentials);
}

std::string session_with_new_password(const Visit& visit, const Credentials& credentials) {
    std::string token;
    visit.desk.database.write(credentials.name, [&](const Transaction& db) {
        set_password(db, credentials);
        token = open_session(db, credentials);
    });
    return token;
}

void check_setup_token(const Visit& visit) {
    const std::string& token = visit.desk.setup_token;
    if (token.empty() || !same_secret(token, text_at(visit.arguments, "token")))
        throw Refusal{Status::not_found,
                      "This link has been used, or the desk has restarted since it was printed."};
}

std::vector<Id> orders_asked(const Submission& fields) {
    std::set<Id> orders;
    for (const Value& order : fields.list("orders", most_orders_in_plan)) {
        const std::optional<Id> id = whole_number(order.text());
        if (!id) fields.refuse("orders", "must hold the numbers of orders");
        orders.insert(*id);
    }
    if (orders.empty()) throw Refusal{Status::invalid, "Choose at least one order."};
    return {orders.begin(), orders.end()};
}

Value preferences_asked(const Submission& fields) {
    constexpr auto known = spellings_of(Preference{});
    Value words = Value::array();
    if (!fields.has("prefer")) return words;
    for (const Value& word : fields.list("prefer", known.size())) {
        if (std::ranges::count(known, word.text()) == 0)
            fields.refuse("prefer", "may hold only " + joined({known.begin(), known.end()}));
        if (std::ranges::count(words.items(), word.text(), &Value::text) == 0) words.push(word);
    }
    return words;
}

}  // namespace

std::string submit_order(const Visit& visit, const Value& order) {
    const bool is_limited = visit.who.empty();
    if (is_limited) visit.desk.orders.take(visit.address());
    std::string token;
    try {
        visit.desk.database.write(is_limited ? "(customer)" : visit.who,
                                  [&](const Transaction& db) { token = place_order(db, order); });
    } catch (const Refusal&) {
        if (is_limited) visit.desk.orders.give_back(visit.address());
        throw;
    }
    return token;
}

std::string sign_in(const Visit& visit, const Value& credentials) {
    const Submission fields{credentials, {"name", "password"}};
    const Credentials checked =
        checked_credentials(visit, fields.line("name", 60), fields.verbatim("password"));
    std::string token;
    visit.desk.database.write(checked.name,
                              [&](const Transaction& db) { token = open_session(db, checked); });
    return token;
}

void check_setup_link(const Visit& visit) {
    const std::lock_guard turn{visit.desk.password_turn};
    check_setup_token(visit);
}

std::string set_up(const Visit& visit, const Value& credentials) {
    const std::lock_guard turn{visit.desk.password_turn};
    check_setup_token(visit);
    std::string token = session_with_new_password(visit, credentials_from(credentials));
    visit.desk.setup_token.clear();
    return token;
}

Id enrol(const Visit& visit, const Value& credentials) {
    const Credentials hashed = hashed_in_turn(visit, credentials);
    Id id = 0;
    visit.write([&](const Transaction& db) { id = add_person(db, hashed); });
    return id;
}

std::string change_password(const Visit& visit, const Value& passwords) {
    const Submission fields{passwords, {"old_password", "password"}};
    checked_credentials(visit, visit.who, fields.verbatim("old_password"));
    const Value credentials = Value::object({{"name", visit.who}, {"password", fields.verbatim("password")}});
    return session_with_new_password(visit, hashed_in_turn(visit, credentials));
}

void set_search(PlanRequest& wanted, const Submission& fields) {
    wanted.time_limit = fields.whole_or("time_limit", 1, longest_search_seconds, wanted.time_limit);
    wanted.alternatives = fields.whole_or("alternatives", 1, most_alternatives, wanted.alternatives);
    wanted.prefer = preferences_asked(fields);
    if (fields.has("slack")) wanted.slack = fields.price("slack").number();
    if (wanted.slack > 100) fields.refuse("slack", "must be a percentage from 0 to 100");
}

Id start_plan(const Visit& visit, const Value& request) {
    const Submission fields{request, {"orders", "cut_list", "time_limit", "alternatives", "prefer", "slack"}};
    if (fields.has("orders") == fields.has("cut_list"))
        throw Refusal{Status::invalid, "Give either \"orders\" or a \"cut_list\"."};
    PlanRequest wanted = fields.has("cut_list")
                             ? read_quick_list(visit.read(), request.at("cut_list")).request
                             : PlanRequest{.orders = orders_asked(fields)};
    set_search(wanted, fields);
    Id id = 0;
    visit.write([&](const Transaction& db) {
        if (!wanted.orders.empty()) wanted.job = job_for_orders(db, wanted.orders);
        id = queue_plan(db, wanted, visit.desk.settings.queue_length);
    });
    return id;
}

Id start_plan_again(const Visit& visit) {
    Id id = 0;
    visit.write([&](const Transaction& db) {
        id = queue_plan(db, repeat_of(db, visit.id()), visit.desk.settings.queue_length);
    });
    return id;
}

}  // namespace cutbridge::desk
