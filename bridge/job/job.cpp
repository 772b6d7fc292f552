#include "job/job.hpp"

namespace cutbridge {

Length length_taken(const Job& job, const Pattern& pattern) {
    const Stock& stock = job.stock[pattern.stock];
    if (!stock.roll) return stock.length;
    Length reach = 0;
    for (const Piece& piece : pattern.pieces) reach = std::max(reach, high(box_of(job, piece), Axis::x));
    return reach + trim_of(job, stock).right;
}

Stock stock_taken(const Job& job, const Pattern& pattern) {
    const Stock& stock = job.stock[pattern.stock];
    return stock.roll ? length_of_roll(stock, length_taken(job, pattern)) : stock;
}

Stock length_of_roll(Stock roll, Length length) {
    const auto share_of = [&](double whole) {
        return whole * static_cast<double>(length) / static_cast<double>(roll.length);
    };
    roll.cost = share_of(roll.cost);
    if (roll.weight) roll.weight = share_of(*roll.weight);
    std::erase_if(roll.defects, [&](const Box& defect) { return defect.x >= length; });
    for (Box& defect : roll.defects) defect.length = std::min(defect.length, length - defect.x);
    roll.length = length;
    roll.roll = false;
    return roll;
}

}  // namespace cutbridge
