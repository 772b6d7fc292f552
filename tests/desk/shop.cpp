#include "shop.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "desk/solves/queue.hpp"
#include "desk/store/documents.hpp"
#include "desk/store/people.hpp"
#include "desk/store/plans.hpp"
#include "desk/store/secrets.hpp"
#include "job/text.hpp"

namespace cutbridge::desk {
namespace {

Request request_for(const std::string& method, const std::string& target) {
    const std::vector<std::string> halves = split_at(target, '?');
    Request request{
        .method = method, .path = halves[0], .headers = {{"host", "desk.test"}}, .address = "192.0.2.1"};
    if (halves.size() > 1)
        for (const std::string& pair : split_at(halves[1], '&'))
            request.query.emplace(split_at(pair, '=')[0], split_at(pair, '=')[1]);
    return request;
}

}  // namespace

ScratchFolder::ScratchFolder() : path{std::filesystem::temp_directory_path() / ("desk-" + random_token())} {
    std::filesystem::create_directory(path);
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
}

Shop::Shop(WebSettings settings) : desk{database, std::move(settings)} {
    desk.settings.warn = [](const std::string& fault) { BOOST_ERROR(fault); };
    database.write("Ann", [&](const Transaction& db) {
        const Credentials credentials{"Ann", "no password hashes to this"};
        add_person(db, credentials);
        ann = open_session(db, credentials);
    });
    ann_cookie = "other=1; cutbridge_session=" + ann;
    api("PATCH", "/api/staff/settings", R"({"kerf": 0, "min_offcut_length": 300, "min_offcut_width": 300})");
    api("POST", "/api/staff/stock",
        R"({"name": "Sheet", "material": "ply", "length": 2000, "width": 1000, "cost": 43.21, "available": 3})");
    api("POST", "/api/staff/products",
        R"({"name": "Table", "parts": [{"name": "Top", "material": "ply", "length": "1 m", "width": 1000}]})");
}

Response Shop::call_as(const std::string& token, const std::string& method, const std::string& path,
                       const std::string& json) {
    Request request = request_for(method, path);
    request.body = json;
    request.headers["content-type"] = "application/json";
    if (!token.empty()) request.headers["authorization"] = "Bearer " + token;
    return answer(desk, request);
}

Response Shop::call(const std::string& method, const std::string& path, const std::string& json) {
    return call_as(ann, method, path, json);
}

Value Shop::api(const std::string& method, const std::string& path, const std::string& json) {
    const Response response = call(method, path, json);
    BOOST_REQUIRE_MESSAGE(response.status <= Status::created, method << ' ' << path << ": " << response.body);
    return parse_json(response.body, path);
}

std::string Shop::refused(Status status, const std::string& method, const std::string& path,
                          const std::string& json) {
    const Response response = call(method, path, json);
    BOOST_REQUIRE_MESSAGE(response.status == status,
                          path << ' ' << json << ": " << response.status << response.body);
    return parse_json(response.body, path).at("error").string();
}

Request Shop::browsing(const std::string& cookie, const std::string& path, std::optional<Texts> form) {
    Request request = request_for(form ? "POST" : "GET", path);
    request.headers["cookie"] = cookie;
    if (!form) return request;
    request.form = std::move(*form);
    request.form.emplace("form_token",
                         hidden_field(answer(desk, browsing(cookie, "/sign-in")), "form_token"));
    return request;
}

std::string Shop::order(int quantity, const std::string& customer) {
    const std::string json = fmt::format(R"({{"customer": {}, "lines": [{{"product": 1, "quantity": {}}}]}})",
                                         to_json(customer), quantity);
    return parse_json(call_as("", "POST", "/api/orders", json).body, "order").at("token").string();
}

std::string Shop::planned(const std::string& request) {
    const Id id = api("POST", "/api/staff/plans", request).at("id").whole();
    solve(id);
    return fmt::format("/api/staff/plans/{}", id);
}

void Shop::solve(Id id, const Model& model) {
    const ScratchFolder scratch;
    const Value row = database.read().one("plan", "SELECT * FROM plans WHERE id = ?", {id});
    write_task(scratch.path, {stored_job(database.read(), id), 120, row.at("alternatives_wanted").whole(),
                              model, row.at("prefer"), row.at("slack").number()});
    solve_task(scratch.path, {.work_limit = 20'000'000, .threads = 1});
    finish_plan(database, id, read_task_result(scratch.path).value());
}

std::string Shop::inventory() {
    const Value listed = api("GET", "/api/staff/stock");
    std::vector<std::string> items;
    for (const Value& item : listed.at("stock").items())
        items.push_back(item.at("name").text() + ":" + item.at("available").text());
    return joined(items);
}

std::string hidden_field(const Response& page, const std::string& name) {
    const std::string opening = "name=\"" + name + "\" value=\"";
    const std::size_t start = page.body.find(opening) + opening.size();
    return page.body.substr(start, page.body.find('"', start) - start);
}

std::string header_of(const Response& response, const std::string& name) {
    const auto found = response.headers.find(name);
    return found == response.headers.end() ? "" : found->second;
}

}  // namespace cutbridge::desk
