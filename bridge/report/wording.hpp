// How every document words a job's parts, sizes and amounts.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "job/job.hpp"

namespace cutbridge {

/// Keeps a reference to the job, and remembers the lengths that it has spelled: one for each document.
class Wording {
public:
    explicit Wording(const Job& job);

    const Job& job() const { return job_; }

    /// A few characters that stand for the part in drawings and lists. A name that short is its own key.
    const std::string& key(int part) const { return keys_[part]; }
    /// The part's name, or nothing where its key already says it.
    std::string_view name_beside_key(int part) const;

    const std::string& length(Length ticks) const;
    /// "600 × 400", or the length alone where the width is 0.
    std::string size(Length along, Length across) const;
    /// With the unit, unless the author's spelling has one.
    std::string size_with_unit(Length along, Length across) const;

    /// Totals given in the job's units, in metres or feet.
    std::string total_length(double units) const;
    std::string total_area(double square_units) const;

private:
    const Job& job_;
    std::vector<std::string> keys_;
    mutable std::unordered_map<Length, std::string> spelled_;
};

/// In the order of `Part::banding`.
constexpr std::array<std::string_view, 4> edge_names{"L1", "L2", "W1", "W2"};

/// The order number, or else the job's name.
const std::string& order_name(const Job& job);

bool is_imperial(const Job& job);

/// Whether any part is cut from a sheet.
bool has_panels(const Job& job);

/// Whether any stock has a price of its own, rather than its area or length for one.
bool is_priced(const Job& job);

std::string percent_of(double share, double whole);

/// Adds `item` to a list, unless it is empty.
void append_listed(std::string& list, std::string_view item, std::string_view separator = ", ");

}  // namespace cutbridge
