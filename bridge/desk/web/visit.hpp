// What a route is given: the desk, the request, and who made it.
#pragma once

#include "desk/store/database.hpp"
#include "desk/web/message.hpp"
#include "desk/web/rate_limit.hpp"
#include "job/job_file.hpp"

namespace cutbridge::desk {

struct WebSettings {
    /// Where visitors reach the desk, such as https://orders.example.com; empty if that is where it listens.
    std::string public_url;
    /// A visitor's address is the last in X-Forwarded-For.
    bool trust_proxy = false;
    /// From one address.
    std::size_t orders_per_hour = 30;
    Count queue_length = 20;
    /// Hears of faults that a visitor is not told.
    Warn warn;
    /// Plans are made with an analyst's model, whose objective is in no known unit.
    bool edited_model = false;
};

/// What all requests share.
struct Desk {
    Database& database;
    WebSettings settings;
    /// Of the link that sets a password once; empty when there is none.
    std::string setup_token;

    /// Held while a password is hashed, which takes much memory, and while `setup_token` is used.
    std::mutex password_turn;
    RateLimit orders{settings.orders_per_hour, std::chrono::hours{1}, "Too many orders from your address"};
    RateLimit attempts_by_address{10, std::chrono::minutes{15}, "Too many wrong passwords from your address"};
    /// Higher, so that a stranger at one address cannot lock a person out.
    RateLimit attempts_by_name{50, std::chrono::minutes{15}, "Too many wrong passwords for this name"};
};

struct Visit {
    Desk& desk;
    const Request& request;
    /// What stood for each `{name}` in the route's path.
    Texts arguments;
    /// The session's token and whose it is; both empty unless a member of staff is signed in.
    std::string session;
    std::string who;
    /// What each form must send back. Another site can neither read nor guess it.
    std::string form_token;
    /// Why what a form sent was refused, when the form is shown again.
    std::optional<Refusal> refusal;

    Transaction read() const { return desk.database.read(); }
    void write(const Change& change) const { desk.database.write(who, change); }

    /// The path's `{id}`.
    Id id() const;
    std::string field(std::string_view name) const { return text_at(request.form, name); }
    std::string query(std::string_view name) const { return text_at(request.query, name); }
    /// Refuses a parameter of the query that is no whole number from 1 up.
    Count query_number(std::string_view name, Count otherwise) const;
    /// For counting attempts. All of one IPv6 network are one address.
    std::string address() const;
    /// The whole URL of a path.
    std::string link(const std::string& path) const;
};

struct Route {
    std::string_view method;
    std::string_view path;
    Response (*handle)(const Visit&);
    /// For a form's target: shows the form again, as it was filled in, with `Visit::refusal`.
    Response (*show_again)(const Visit&) = nullptr;
};

}  // namespace cutbridge::desk
