// Cut trees and loose packings, and the wrappers that serve large sheets with defects or a fine grid.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "brute_force.hpp"
#include "generators/cut_tree.hpp"
#include "generators/families.hpp"
#include "generators/non_guillotine/loose_packing.hpp"
#include "generators/random.hpp"

BOOST_AUTO_TEST_SUITE(cut_trees)

using namespace cutbridge;
using namespace cutbridge::brute_force;

BOOST_AUTO_TEST_CASE(stay_sound_through_any_changes_and_are_read_back_from_their_layouts) {
    const std::optional<Family> saws[] = {std::nullopt, Family::two_stage, Family::three_stage,
                                          Family::guillotine};
    Random random{8};
    std::size_t most_pieces = 0;
    for (int round = 0; round < 200; ++round) {
        Case small = random_case(random, saws[round % 4],
                                 {.defects = round % 3 == 1, .strip_limits = round % 5 == 1, .plenty = true});
        small.stock.length += 7;
        small.stock.width += small.is_sheet ? 6 : 0;
        small.limits.assign(small.shapes.size(), 99);
        const Blank blank = small.blank();
        CutTree tree{blank, any_first_axis(blank, random)};
        std::vector<int> removed;
        for (int step = 0; step < 40; ++step) {
            if (const auto spot = tree.best_spot(random.below(small.shapes.size()), &random)) {
                tree.insert(*spot);
            } else if (!tree.leaves().empty()) {
                tree.remove(random.below(tree.leaves().size()), random.between(1, 4), removed);
            }
            const auto layout = tree.layout();
            BOOST_REQUIRE_MESSAGE(layout ? small.allows(*layout) : tree.has_obstacles(), small.text());
            if (tree.has_obstacles()) continue;
            const auto again = CutTree::from(blank, *layout);
            BOOST_REQUIRE_MESSAGE(again && yield_of(*again->layout()) == yield_of(*layout), small.text());
            most_pieces = std::max(most_pieces, layout->size());
        }
    }
    BOOST_TEST(most_pieces > 15U);
}

BOOST_AUTO_TEST_CASE(loose_packings_stay_sound_through_any_changes) {
    Random random{9};
    int not_guillotine = 0;
    for (int round = 0; round < 200; ++round) {
        Case small = random_case(random, Family::free, {.plenty = true});
        small.stock.length += 7;
        small.stock.width += 6;
        small.limits.assign(small.shapes.size(), 99);
        Case guillotine = small;
        guillotine.saw.family = Family::guillotine;
        const Blank blank = small.blank();
        LoosePacking packing{blank, random.chance(0.5) ? Axis::x : Axis::y};
        std::vector<int> removed;
        std::size_t inserted = 0;
        for (int step = 0; step < 40; ++step) {
            if (const auto spot = packing.best_spot(random.below(small.shapes.size()), &random)) {
                inserted += packing.insert(*spot) ? 1 : 0;
            } else if (!packing.leaves().empty()) {
                packing.take_out(random.below(packing.leaves().size()), random.between(1, 4), removed);
                packing.find_slots();
            }
            const auto layout = packing.layout();
            BOOST_REQUIRE_MESSAGE(layout && small.allows(*layout), small.text());
            BOOST_REQUIRE(layout->size() + removed.size() == inserted);
            not_guillotine += guillotine.allows(*layout) ? 0 : 1;
        }
    }
    BOOST_TEST(not_guillotine > 100);
}

Priced price_by_area(const Case& large) {
    std::vector<double> prices;
    for (const Shape& shape : large.shapes) prices.push_back(static_cast<double>(shape.length * shape.width));
    const Priced priced = checked_price(large, generators_for(large.blank()), {prices, large.limits});
    const auto area = static_cast<double>(large.stock.length * large.stock.width);
    return {priced.found / area, priced.bound / area};
}

BOOST_AUTO_TEST_CASE(a_large_sheet_with_defects_is_still_well_filled) {
    for (const Family family : {Family::two_stage, Family::three_stage, Family::guillotine, Family::free}) {
        const Priced priced =
            price_by_area({.stock = {2800, 2070},
                           .defects = {{900, 700, 40, 30}, {2000, 1500, 25, 25}},
                           .shapes = {{720, 560, true}, {564, 300, true}, {396, 141, true}, {801, 97, true}},
                           .saw = {.kerf = 4, .trim = 10, .family = family},
                           .limits = {50, 50, 50, 50}});
        BOOST_TEST(priced.found > 0.85);
        BOOST_TEST(priced.bound >= priced.found);
    }
}

BOOST_AUTO_TEST_CASE(a_grid_too_fine_for_a_table_loses_little) {
    for (const Family family :
         {Family::one_group, Family::two_stage, Family::three_stage, Family::guillotine}) {
        const Priced priced =
            price_by_area({.stock = {600'000, 207'000},
                           .shapes = {{72'013, 56'001, true}, {56'407, 30'011, true}, {39'601, 14'103, true}},
                           .saw = {.kerf = 317, .family = family},
                           .limits = {200, 200, 200}});
        BOOST_TEST(priced.found > 0.93);
        BOOST_TEST(priced.bound >= priced.found);
        BOOST_TEST(priced.bound < 1);
    }
}

BOOST_AUTO_TEST_SUITE_END()
