// What the desk throws when it will not do as asked.
#pragma once

#include <stdexcept>
#include <string>

namespace cutbridge::desk {

/// The values are HTTP's.
enum class Status {
    ok = 200,
    created = 201,
    see_other = 303,
    malformed = 400,
    not_signed_in = 401,
    forbidden = 403,
    not_found = 404,
    wrong_method = 405,
    conflict = 409,
    too_large = 413,
    wrong_type = 415,
    invalid = 422,
    too_many = 429,
    broken = 500,
};

/// The message is for whoever made the request, who may be a stranger.
class Refusal : public std::runtime_error {
public:
    Refusal(Status status, const std::string& message, int retry_seconds = 0)
        : std::runtime_error{message}, status_{status}, retry_seconds_{retry_seconds} {}
    /// Of a bad value. The message is `place`, the field's name in quotes, and `cause`.
    Refusal(const std::string& place, const std::string& field, const std::string& cause)
        : Refusal{Status::invalid, place + '"' + field + "\" " + cause} {
        field_at_ = place.size() + 1;
        field_size_ = field.size();
    }

    /// The field whose value is bad; empty for any other refusal.
    std::string field() const { return std::string{what()}.substr(field_at_, field_size_); }
    /// Whether that field is in one of several rows, which the message names.
    bool is_in_row() const { return field_at_ > 1; }
    /// The message with the name that a form shows for the field.
    std::string with_label(const std::string& label) const {
        return std::string{what()}.replace(field_at_, field_size_, label);
    }

    Status status() const { return status_; }
    /// How long to wait before trying again; 0 where waiting does not help.
    int retry_seconds() const { return retry_seconds_; }

private:
    Status status_;
    int retry_seconds_;
    std::size_t field_at_ = 0;
    std::size_t field_size_ = 0;
};

}  // namespace cutbridge::desk
