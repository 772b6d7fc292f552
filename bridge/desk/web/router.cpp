#include "desk/web/router.hpp"

#include <fmt/format.h>

#include "desk/pages/pages.hpp"
#include "desk/store/people.hpp"
#include "desk/store/plain_words.hpp"
#include "desk/store/secrets.hpp"
#include "desk/store/submission.hpp"
#include "desk/web/api.hpp"
#include "desk/web/headers.hpp"
#include "job/error.hpp"
#include "job/text.hpp"
#include "report/markup.hpp"

namespace cutbridge::desk {
namespace {

std::string_view take_segment(std::string_view& path) {
    const std::string_view segment = path.substr(0, path.find('/', 1));
    path.remove_prefix(segment.size());
    return segment;
}

std::optional<Texts> match_path(std::string_view pattern, std::string_view path) {
    Texts arguments;
    while (!pattern.empty() && path.starts_with('/')) {
        const std::string_view wanted = take_segment(pattern).substr(1);
        const std::string_view given = take_segment(path).substr(1);
        if (!wanted.starts_with('{')) {
            if (wanted != given) return std::nullopt;
        } else if (given.empty() || (wanted == "{id}" && (given.size() > 15 || !whole_number(given)))) {
            return std::nullopt;
        } else {
            arguments.emplace(wanted.substr(1, wanted.size() - 2), given);
        }
    }
    if (!pattern.empty() || !path.empty()) return std::nullopt;
    return arguments;
}

const Route& find_route(Visit& visit, Response& extra) {
    const Request& request = visit.request;
    const std::string method = request.method == "HEAD" ? "GET" : request.method;
    std::vector<std::string> allowed;
    for (const Route& route : routes()) {
        std::optional<Texts> arguments = match_path(route.path, request.path);
        if (!arguments) continue;
        visit.arguments = std::move(*arguments);
        if (route.method == method) return route;
        allowed.emplace_back(route.method);
    }
    if (allowed.empty()) throw Refusal{Status::not_found, "There is nothing at this address."};
    extra.headers.emplace("Allow", joined(allowed));
    throw Refusal{Status::wrong_method, "This address takes only " + joined(allowed) + "."};
}

/// The API takes only a bearer token, which a browser never adds by itself, so it needs no form token.
void identify(Visit& visit, Response& extra) {
    const Request& request = visit.request;
    const std::string token =
        is_api(request.path) ? bearer_token(request) : cookie_value(visit, session_cookie);
    if (const auto person = token.empty() ? std::nullopt : person_in_session(visit.read(), token)) {
        visit.session = token;
        visit.who = *person;
    }
    if (is_api(request.path)) return;
    std::string secret = visit.session.empty() ? cookie_value(visit, visitor_cookie) : visit.session;
    if (secret.empty()) {
        secret = random_token();
        set_cookie(extra, visit, visitor_cookie, secret);
    }
    visit.form_token = digest_of("form " + secret);
}

void check_same_site(const Visit& visit) {
    const Request& request = visit.request;
    const std::string site = text_at(request.headers, "sec-fetch-site");
    const std::string origin = lower_case(text_at(request.headers, "origin"));
    const bool foreign = site.empty() ? !origin.empty() && origin != lower_case(visit.link("")) &&
                                            origin != "http://" + lower_case(text_at(request.headers, "host"))
                                      : site != "same-origin" && site != "none";
    if (foreign) throw Refusal{Status::forbidden, "This was sent from another site."};
    if (!is_api(request.path) && !same_secret(visit.field("form_token"), visit.form_token))
        throw Refusal{
            Status::forbidden,
            "This form has expired, or cookies are off. Go back, reload the page and send it again."};
}

/// The planner's and the readers' complaints about their input are the visitor's to hear.
Response handle_route(const Route& route, const Visit& visit) {
    try {
        return route.handle(visit);
    } catch (const Error& error) {
        if (error.fault() == Fault::check_failed) throw;
        throw Refusal{Status::invalid, without_flags(error.what())};
    }
}

Response admit_and_handle(Visit& visit, Response& extra) {
    const Request& request = visit.request;
    const Route* admitted = nullptr;
    try {
        if (!request.malformed.empty()) throw Refusal{Status::malformed, request.malformed};
        identify(visit, extra);
        if (is_for_staff(request.path) && visit.who.empty())
            throw Refusal{Status::not_signed_in, "Sign in first."};
        if (request.too_large)
            throw Refusal{Status::too_large, fmt::format("This is too large: the limit is {} KiB.",
                                                         most_body_bytes(request.path) >> 10)};
        const Route& route = find_route(visit, extra);
        if (route.method != "GET") check_same_site(visit);
        admitted = &route;
        return handle_route(route, visit);
    } catch (const Refusal& refusal) {
        visit.refusal = refusal;
    }
    if (visit.refusal->retry_seconds() > 0)
        extra.headers.emplace("Retry-After", std::to_string(visit.refusal->retry_seconds()));
    if (is_api(request.path)) return api_refusal(*visit.refusal);
    if (admitted && admitted->show_again) {
        try {
            return admitted->show_again(visit);
        } catch (const Refusal& gone) {
            visit.refusal = gone;
        }
    }
    return refusal_page(visit);
}

}  // namespace

const std::vector<Route>& routes() {
    static const std::vector<Route> all = [] {
        std::vector<Route> list;
        for (const auto& some :
             {customer_pages(), people_pages(), order_pages(), plan_pages(), quick_plan_pages(),
              product_pages(), stock_pages(), shop_pages(), api_routes()})
            list.insert(list.end(), some.begin(), some.end());
        return list;
    }();
    return all;
}

Response answer(Desk& desk, const Request& request) {
    Visit visit{desk, request};
    Response extra;
    Response response;
    try {
        response = admit_and_handle(visit, extra);
    } catch (const std::exception& error) {
        // The path is left out, as it may hold a customer's token.
        desk.settings.warn("a request failed: " + printable(error.what()));
        const Refusal broken{Status::broken, "The desk could not do this. Its standard error has the cause."};
        response = is_api(request.path) ? api_refusal(broken)
                                        : Response{Status::broken, "text/plain", broken.what()};
    }
    response.headers.merge(extra.headers);
    add_safety_headers(response);
    return response;
}

}  // namespace cutbridge::desk
