#include "generators/listing/tally.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace cutbridge::listing {

std::size_t TallySet::slot_of(const Tally& tally) const {
    std::uint64_t hash = 0;
    for (const std::uint64_t word : tally.words) hash = (std::rotl(hash, 29) ^ word) * 0x9e3779b97f4a7c15U;
    std::size_t slot = hash >> (std::countl_zero<std::uint64_t>(slots_.size()) + 1);
    while (slots_[slot] >= 0 && tallies_[slots_[slot]] != tally) slot = (slot + 1) & (slots_.size() - 1);
    return slot;
}

std::pair<int, bool> TallySet::insert(const Tally& tally) {
    int& slot = slots_[slot_of(tally)];
    if (slot >= 0) return {slot, false};
    slot = size();
    tallies_.push_back(tally);
    if (2 * tallies_.size() > slots_.size()) {
        slots_.assign(4 * slots_.size(), -1);
        for (int number = 0; number < size(); ++number) slots_[slot_of(tallies_[number])] = number;
    }
    return {size() - 1, true};
}

void TallySet::clear() {
    tallies_.clear();
    slots_.assign(least_slots, -1);
}

std::optional<Tallies> Tallies::within(const Blank& blank, std::span<const int> limits) {
    Tallies tallies;
    tallies.fields_.resize(blank.shapes.size());
    int word = 0;
    int shift = 0;
    for (const Stance& stance : cutbridge::stances(blank)) {
        if (limits[stance.part] <= 0) continue;
        tallies.stances_.push_back(stance);
        Field& field = tallies.fields_[stance.part];
        if (field.limit > 0) continue;

        field.share = cells_in(stance) / cells_in(blank);
        field.limit = static_cast<int>(std::min<double>(limits[stance.part], (1 + 1e-9) / field.share));
        const int bits = static_cast<int>(std::bit_width(static_cast<unsigned>(field.limit))) + 1;
        if (shift + bits > 64) {
            shift = 0;
            if (++word == std::ssize(field.one.words)) return std::nullopt;
        }
        const std::uint64_t guard = std::uint64_t{1} << (bits - 1);
        field.word = word;
        field.shift = shift;
        field.mask = 2 * guard - 1;
        field.one.words[word] = std::uint64_t{1} << shift;
        tallies.guards_.words[word] |= guard << shift;
        tallies.headroom_.words[word] |= (guard - 1 - field.limit) << shift;
        tallies.parts_.push_back(stance.part);
        tallies.most_pieces_ += field.limit;
        shift += bits;
    }
    return tallies;
}

std::vector<int> Tallies::maximal(const TallySet& set) const {
    std::vector<int> numbers;
    for (int number = 0; number < set.size(); ++number) {
        const auto can_grow = [&](int part) { return set.find(set[number] + one(part)) >= 0; };
        if (std::ranges::none_of(parts_, can_grow)) numbers.push_back(number);
    }
    return numbers;
}

double Tallies::easy_yields() const {
    constexpr int steps = 1536;
    // How many yields cover each number of steps.
    std::vector<double> ways(steps * 2 / 3);
    ways[0] = 1;
    for (const int part : parts_) {
        const Field& field = fields_[part];
        const auto size = static_cast<Length>(std::ceil(field.share * steps));
        for (Length area = size; area < std::ssize(ways); ++area) ways[area] += ways[area - size];
        const Length too_many = size * (field.limit + Length{1});
        for (Length area = std::ssize(ways) - 1; area >= too_many; --area)
            ways[area] -= ways[area - too_many];
    }
    double yields = 0;
    for (const double count : ways) yields += std::abs(count);
    return yields;
}

}  // namespace cutbridge::listing
