#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cstdint>
#include <vector>

#include "generators/random.hpp"
#include "planner/finishing/open_stacks.hpp"

using namespace cutbridge;
using namespace cutbridge::planner;

BOOST_AUTO_TEST_SUITE(open_stacks)

BOOST_AUTO_TEST_CASE(a_stack_is_open_from_its_first_pattern_to_its_last) {
    const PartsOfPatterns patterns{{0, 1}, {2}, {0}};
    BOOST_TEST(most_open_in(patterns, std::vector{0, 1, 2}) == 2);
    BOOST_TEST(most_open_in({{0, 1}, {2}, {0, 1}}, std::vector{0, 1, 2}) == 3);
}

BOOST_AUTO_TEST_CASE(a_small_plan_gets_the_best_of_all_orders) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        Random random{seed};
        PartsOfPatterns patterns(6);
        for (std::vector<int>& parts : patterns) {
            for (int part = 0; part < 9; ++part) {
                if (random.chance(0.25) || (part == 8 && parts.empty())) parts.push_back(part);
            }
        }
        std::vector<int> order{0, 1, 2, 3, 4, 5};
        Budget budget{Options{.time_limit = 600}};
        const StackOrder found = fewest_open_stacks(patterns, order, 0, 100 * work_per_ms, budget);
        BOOST_TEST(std::ranges::is_permutation(found.order, order));
        int fewest = most_open_in(patterns, order);
        while (std::next_permutation(order.begin(), order.end()))
            fewest = std::min(fewest, most_open_in(patterns, order));
        BOOST_TEST(most_open_in(patterns, found.order) == fewest);
        BOOST_TEST(found.is_optimal);
    }
}

BOOST_AUTO_TEST_SUITE_END()
