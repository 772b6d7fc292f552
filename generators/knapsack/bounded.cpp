#include "generators/knapsack/bounded.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cutbridge {

void BoundedKnapsack::reset(Length capacity) {
    width_ = capacity + 1;
    steps_.clear();
    all_repeat_ = true;
    if (std::ssize(cells_) < width_) cells_.resize(width_);
    std::fill_n(cells_.begin(), width_, 0);
    work_ += 20 + width_ / 16;
}

void BoundedKnapsack::reset(Length capacity, double score_per_cell) {
    reset(capacity);
    all_repeat_ = false;
    for (Length cell = 0; cell < width_; ++cell) {
        cells_[cell] = static_cast<Score>(std::ceil(score_per_cell * static_cast<double>(cell + 1)));
    }
    work_ += width_;
}

void BoundedKnapsack::add(int item, Length size, Score score, Count copies) {
    const Count room = (width_ - 1) / size;
    // While every item may be repeated, one that its own space holds no better is never needed.
    if (room == 0 || (all_repeat_ && best(size) >= score)) return;
    all_repeat_ = all_repeat_ && copies >= room;
    if (copies >= room && room > 1) {
        add_layer({item, size, score, 1, true});
        return;
    }
    // Lots of 1, 2, 4 and so on, and the rest, add up to every count.
    copies = std::min(copies, room);
    for (Count next = 1; copies > 0; next *= 2) {
        const int lot = static_cast<int>(std::min(next, copies));
        add_layer({item, size * lot, score * lot, lot, false});
        copies -= lot;
    }
}

void BoundedKnapsack::add_layer(const Step& step) {
    const Length end = (layer() + 2) * width_;
    if (std::ssize(cells_) < end) cells_.resize(end + end / 4);
    const std::span<const Score> before{row(layer()), static_cast<std::size_t>(width_)};
    const std::span<Score> after{&cells_[end - width_], before.size()};
    if (step.repeats) {
        copy_with_any_more(after, before, step.size, step.score);
    } else {
        copy_with_one_more(after, before, step.size, step.score);
    }
    steps_.push_back(step);
    // A table that has outgrown the cache takes three times as long.
    work_ += 25 + width_ / (end > 1'000'000 ? 3 : 10);
}

void BoundedKnapsack::pick(int layer, Length capacity, std::vector<int>& items) const {
    while (layer > 0 && row(layer)[capacity] > 0) {
        const Step& step = steps_[layer - 1];
        const bool taken = row(layer)[capacity] != row(layer - 1)[capacity];
        if (taken) {
            items.insert(items.end(), step.copies, step.item);
            capacity -= step.size;
        }
        if (!taken || !step.repeats) --layer;
    }
}

Work BoundedKnapsack::take_work() {
    return std::exchange(work_, 0);
}

}  // namespace cutbridge
