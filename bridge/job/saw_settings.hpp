// The saw's settings in one table. The readers, the writers, the flags and the desk all follow it.
#pragma once

#include <span>
#include <string_view>

#include "job/job.hpp"
#include "job/value.hpp"

namespace cutbridge {

class Fields;

struct SawSetting {
    enum class Kind {
        /// The trim may also be a table of lengths, one for each edge.
        length,
        /// A length, or a table of a length and a width.
        size,
        /// One of `words`.
        word,
        truth,
        /// A whole number from 1.
        count,
        cost
    };

    /// The part of a form that it stands in.
    enum class Topic { cutting, offcuts, rules };

    /// How the setting passes between a `Saw` and a job document.
    struct Access {
        Kind kind;
        /// Leaves the saw as it is if the field is left out.
        void (*read)(const Fields& fields, const SawSetting& setting, Saw& saw);
        /// Null for a limit that is not set.
        Value (*write)(const Saw& saw, const SawSetting& setting, Unit unit);
    };

    /// Its field in a job's `saw`.
    std::string_view key;
    Access access;
    Topic topic = Topic::cutting;
    /// Beside its field on a form. For a size, "length" and "width" follow it.
    std::string_view label;
    /// For `--help` and the comments of a job file.
    std::string_view meaning;
    /// TOML that a new job file shows as a comment while the setting has its default. If empty, the file
    /// always sets it.
    std::string_view example;
    /// job.json holds it even at its default.
    bool always_written = false;
    /// Its flag, where that is not the key with hyphens.
    std::string_view other_flag;
    /// For a truth: what its `--no-` flag means.
    std::string_view opposite;
    /// For a word: the choices in the order of their enumeration, and how a form shows each.
    std::span<const std::string_view> words;
    std::span<const std::string_view> word_labels;

    Kind kind() const { return access.kind; }
    std::string flag() const;
    Value value_in(const Saw& saw, Unit unit) const { return access.write(saw, *this, unit); }
    bool is_default_in(const Saw& saw) const;
};

std::span<const SawSetting> saw_settings();

/// Reads a job's `saw`. Throws Error (bad input) with the place and the cause.
Saw saw_from(const Value& table, Notation& notation);
Value saw_table(const Saw& saw, Unit unit);

}  // namespace cutbridge
