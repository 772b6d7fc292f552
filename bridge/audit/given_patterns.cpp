#include "audit/given_patterns.hpp"

#include <fmt/format.h>

#include "job/error.hpp"
#include "job/limits.hpp"
#include "plan/plan_file.hpp"
#include "plan/verifier.hpp"

namespace cutbridge {

namespace {

/// Throws Error (bad input).
Count count_in(const Value& entry) {
    const Value& count = entry.at("count");
    if (count.whole() < 1 || count.whole() > limit::plenty)
        count.refuse(fmt::format("must be from 1 to {}", limit::plenty));
    return count.whole();
}

Count count_if_valid(const Value& entry) {
    try {
        return count_in(entry);
    } catch (const Error&) {
        return 0;
    }
}

/// A pattern from a job with other periods, or with none, is taken for the first.
std::string period_of(const Job& job, const Value& entry) {
    const Value* named = entry.find("period");
    for (const Period& period : job.periods) {
        if (named && named->text() == period.id) return period.id;
    }
    return job.periods.front().id;
}

}  // namespace

GivenPatterns given_patterns(const Job& job, const Value& document, bool needs_counts,
                             const Warn& warn) {  // What holds for the whole document, such as its units, is
                                                  // checked once and is an error.
    Value head = Value::object({{"patterns", Value::array()}});
    const std::vector<Value>& entries = document.at("patterns").items();
    for (const char* key : {"format", "units"}) {
        if (const Value* value = document.find(key)) head.set(key, *value);
    }
    plan_from(job, head);

    GivenPatterns given{.is_whole_plan = !entries.empty()};
    for (const Value& entry : entries) {
        const Count count = needs_counts ? count_in(entry) : count_if_valid(entry);
        std::optional<std::string> fault;
        try {
            Value alone =
                Value::object({{"stock", entry.at("stock")}, {"count", 1}, {"pieces", entry.at("pieces")}});
            if (!job.periods.empty()) alone.set("period", period_of(job, entry));
            PlannedPattern pattern =
                plan_from(job, Value::object({{"patterns", Value::array({alone})}})).patterns.front();
            pattern.origin = {"given", 0};
            fault = fault_in(job, pattern);
            if (fault) {
                fault = entry.place() + ": " + *fault;
            } else {
                pattern.count = count;
                given.sound.push_back(std::move(pattern));
            }
        } catch (const Error& error) {
            fault = error.what();
        }
        given.is_whole_plan = given.is_whole_plan && !fault && count > 0;
        if (fault) warn(fmt::format("pattern {} is passed over: {}", &entry - entries.data() + 1, *fault));
    }
    return given;
}

}  // namespace cutbridge
