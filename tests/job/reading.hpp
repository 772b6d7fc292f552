// What the tests of the readers share.
#pragma once

#include <boost/test/unit_test.hpp>
#include <string>

#include "job/error.hpp"
#include "job/job_file.hpp"
#include "job/toml_writer.hpp"
#include "support/jobs.hpp"

namespace cutbridge {

/// The message with which `read` refuses its input, or "accepted".
template <class Read>
std::string refusal_of(Read read) {
    try {
        read();
    } catch (const Error& error) {
        BOOST_CHECK(error.fault() == Fault::bad_input);
        return error.what();
    }
    return "accepted";
}

inline void check_mentions(const std::string& text, std::initializer_list<std::string_view> words) {
    for (const std::string_view word : words) {
        BOOST_CHECK_MESSAGE(text.find(word) != std::string::npos, "no `" << word << "` in: " << text);
    }
}

inline Job toml_job(const std::string& text, const Warn& warn = {}) {
    return job_from(parse_toml(text, "job.toml"), "job", warn);
}

inline std::string toml_refusal(const std::string& text) {
    return refusal_of([&] { toml_job(text); });
}

inline void check_reads_back(const Job& job) {
    const std::string json = to_json(to_value(job));
    BOOST_CHECK_EQUAL(to_json(to_value(job_from_json(json))), json);
    BOOST_CHECK_EQUAL(to_json(to_value(toml_job(to_toml(job)))), json);
}

}  // namespace cutbridge
