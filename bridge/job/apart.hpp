// Parts that may not share a pattern.
#pragma once

#include <span>

#include "job/job.hpp"
#include "job/value.hpp"

namespace cutbridge {

/// Builds the parts' `apart_from` from ids. Throws Error (bad input) at the place of an id that is at fault.
class PartsApart {
public:
    explicit PartsApart(std::vector<Part>& parts);

    /// The index of the part with this id. `owner` starts the message if there is none.
    int part_named(const Value& id, std::string_view owner) const;
    /// Keeps `part` apart from each of `ids`, and each of them from it.
    void separate(int part, std::span<const Value> ids, std::string_view owner);

private:
    std::vector<Part>& parts_;
    std::map<std::string_view, int> indexes_;
    std::size_t pairs_ = 0;
};

}  // namespace cutbridge
