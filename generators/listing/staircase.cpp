#include "generators/listing/staircase.hpp"

#include <algorithm>
#include <numeric>

namespace cutbridge::listing {
Staircases::Staircases(const Blank& blank, std::span<const Stance> stances)
    : length_{blank.length}, width_{blank.width}, all_(stances.begin(), stances.end()) {
    std::ranges::stable_sort(all_, std::greater{}, cells_in<Stance>);
}

std::optional<Layout> Staircases::place(const std::vector<int>& counts, Work& work) {
    left_ = counts;
    stances_.clear();
    double needed = 0;
    for (const Stance& stance : all_) {
        if (counts[stance.part] == 0) continue;
        if (stances_.empty() || stances_.back().part != stance.part)
            needed += counts[stance.part] * cells_in(stance);
        stances_.push_back(stance);
    }
    stairs_.resize(std::reduce(counts.begin(), counts.end()) + 1);
    stairs_[0] = {{0, 0}};
    layout_.clear();
    if (place_rest(needed, work)) return layout_;
    return std::nullopt;
}

/// The corners that are left when all before `far` is covered, less those where no piece fits.
void Staircases::cover(const Stairs& before, Corner far, Stairs& after) const {
    const auto keep = [&](const Corner& corner) {
        const auto is_usable = [&](const Stance& stance) {
            return left_[stance.part] > 0 && fits(stance, corner);
        };
        if (!after.empty() && after.back().y <= corner.y) return;
        if (std::ranges::none_of(stances_, is_usable)) return;
        if (!after.empty() && after.back().x == corner.x) after.pop_back();
        after.push_back(corner);
    };
    after.clear();
    std::size_t next = 0;
    for (; next < before.size() && before[next].x < far.x; ++next) {
        keep({before[next].x, std::max(before[next].y, far.y)});
    }
    keep({far.x, before[next - 1].y});
    for (; next < before.size(); ++next) keep(before[next]);
}

bool Staircases::has_room(const Stairs& stairs, double needed) const {
    double room = 0;
    Length ceiling = width_;
    for (const Corner& corner : stairs) {
        room += static_cast<double>(length_ - corner.x) * static_cast<double>(ceiling - corner.y);
        ceiling = corner.y;
    }
    if (room * (1 + 1e-9) < needed) return false;
    for (std::size_t n = 0; n < stances_.size();) {
        const int part = stances_[n].part;
        bool has_corner = left_[part] == 0;
        for (; n < stances_.size() && stances_[n].part == part; ++n) {
            has_corner = has_corner || std::ranges::any_of(stairs, [&](const Corner& corner) {
                             return fits(stances_[n], corner);
                         });
        }
        if (!has_corner) return false;
    }
    return true;
}

/// The corners and the pieces that are left, seven bits to a byte.
std::string Staircases::state_of(const Stairs& stairs) const {
    std::string state;
    const auto write = [&](Length number) {
        for (; number >= 128; number >>= 7) state.push_back(static_cast<char>(number | 128));
        state.push_back(static_cast<char>(number));
    };
    write(std::ssize(stairs));
    for (const Corner& corner : stairs) {
        write(corner.x);
        write(corner.y);
    }
    int written = -1;
    for (const Stance& stance : stances_) {
        if (left_[stance.part] == 0 || stance.part == written) continue;
        written = stance.part;
        write(stance.part);
        write(left_[stance.part]);
    }
    return state;
}

bool Staircases::place_rest(double needed, Work& work) {
    const std::size_t laid = layout_.size();
    if (laid + 1 == stairs_.size()) return true;
    const Stairs& stairs = stairs_[laid];
    work -= 30 + 4 * std::ssize(stances_);
    if (work < 0 || !has_room(stairs, needed)) return false;
    std::string state = state_of(stairs);
    work -= 350;
    if (dead_ends_.contains(state)) return false;

    for (const Stance& stance : stances_) {
        if (left_[stance.part] == 0) continue;
        --left_[stance.part];
        for (const Corner& corner : stairs) {
            if (!fits(stance, corner)) continue;
            cover(stairs, {corner.x + stance.length, corner.y + stance.width}, stairs_[laid + 1]);
            layout_.push_back({stance.part, corner.x, corner.y, stance.rotated});
            if (place_rest(needed - cells_in(stance), work)) return true;
            layout_.pop_back();
        }
        ++left_[stance.part];
    }
    constexpr std::size_t most_remembered = 500'000;
    work -= 350;
    if (work >= 0 && dead_ends_.size() < most_remembered) dead_ends_.insert(std::move(state));
    return false;
}

}  // namespace cutbridge::listing
