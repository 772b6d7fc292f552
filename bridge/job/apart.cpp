#include "job/apart.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/limits.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

/// False if it was there already.
bool insert_sorted(std::vector<int>& indexes, int index) {
    const auto at = std::ranges::lower_bound(indexes, index);
    if (at != indexes.end() && *at == index) return false;
    indexes.insert(at, index);
    return true;
}

}  // namespace

PartsApart::PartsApart(std::vector<Part>& parts) : parts_{parts} {
    for (int n = 0; n < std::ssize(parts); ++n) {
        indexes_.emplace(parts[n].id, n);
        pairs_ += parts[n].apart_from.size();
    }
    pairs_ /= 2;
}

int PartsApart::part_named(const Value& id, std::string_view owner) const {
    if (id.kind() != Value::Kind::string && id.kind() != Value::Kind::number)
        id.refuse(fmt::format("{} must list the ids of parts, not {}", owner, id.description()));
    if (const auto found = indexes_.find(id.text()); found != indexes_.end()) return found->second;
    std::vector<std::string_view> ids;
    ids.reserve(parts_.size());
    for (const Part& part : parts_) ids.emplace_back(part.id);
    id.refuse(fmt::format("{} names {}, and there is no such part; {}", owner, in_quotes(id.text()),
                          suggestion(id.text(), ids)));
}

void PartsApart::separate(int part, std::span<const Value> ids, std::string_view owner) {
    for (const Value& id : ids) {
        const int other = part_named(id, owner);
        if (other == part) {
            id.refuse(fmt::format("{} cannot keep {} apart from itself; max_per_sheet = 1 does that", owner,
                                  in_quotes(id.text())));
        }
        if (!insert_sorted(parts_[part].apart_from, other)) continue;
        insert_sorted(parts_[other].apart_from, part);
        if (++pairs_ > limit::pairs_apart) {
            id.refuse(fmt::format("more than {} pairs of parts are kept apart, which is the limit",
                                  limit::pairs_apart));
        }
    }
}

}  // namespace cutbridge
