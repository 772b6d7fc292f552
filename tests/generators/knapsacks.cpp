// The knapsack tables and the search over them, against plain recursion.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "generators/knapsack/bar.hpp"
#include "generators/knapsack/rows.hpp"
#include "generators/random.hpp"
#include "generators/sample.hpp"

BOOST_AUTO_TEST_SUITE(knapsacks)

using namespace cutbridge;

double best_by_recursion(const BarProblem& problem, std::vector<int>& taken, Length room) {
    const std::size_t item = taken.size();
    if (item == problem.items.size()) return 0;
    const auto [length, price, limit] = problem.items[item];
    double best = 0;
    for (int copies = 0; copies <= limit && copies * length <= room; ++copies) {
        taken.push_back(copies);
        bool allowed = std::ssize(taken) - std::ranges::count(taken, 0) <= problem.max_lengths.value_or(99);
        for (const int conflicting : problem.conflicts[item]) {
            if (conflicting <= static_cast<int>(item))
                allowed &= copies == 0 || taken[conflicting] <= (conflicting == static_cast<int>(item));
        }
        if (allowed)
            best = std::max(best, copies * price + best_by_recursion(problem, taken, room - copies * length));
        taken.pop_back();
    }
    return best;
}

BOOST_AUTO_TEST_CASE(vector_and_scalar_tables_agree_with_the_recurrence) {
    for (const Simd simd : {Simd::scalar, Simd::widest}) {
        use_simd(simd);
        Random random{3};
        for (int round = 0; round < 200; ++round) {
            std::vector<Score> table(random.between(1, 700));
            std::vector<Score> expected = table;
            for (int item = 0; item < 4; ++item) {
                const int size = random.between(1, item == 0 ? 300 : 40);
                const Score score = random.between(1, 1000);
                add_unbounded(table, size, score);
                for (int cell = size; cell < std::ssize(table); ++cell) {
                    expected[cell] = std::max(expected[cell], expected[cell - size] + score);
                }
            }
            BOOST_REQUIRE(table == expected);
        }
    }
}

BOOST_AUTO_TEST_CASE(bars_of_any_length_are_filled_best_with_limits_and_conflicts) {
    Random random{4};
    BarKnapsack knapsack;
    for (int round = 0; round < 300; ++round) {
        BarProblem problem{
            .capacity = round % 2 == 0 ? random.between(20, 200) : random.between(1'000'000, 900'000'000),
            .wanted = 3};
        std::vector<std::vector<int>> conflicts(6);
        for (Length n = 0; n < 6; ++n) {
            // One item is far shorter than a cell of a coarse table. No two are equally long.
            const Length length = 1 + n + 6 * (n == 0 ? 0 : random.below(problem.capacity / 10));
            problem.items.push_back(
                {length, static_cast<double>(length) * (0.9 + 0.2 * random.fraction()), random.below(4)});
        }
        if (random.chance(0.3)) problem.max_lengths = 2;
        for (int n = random.below(4); n > 0; --n) {
            const int a = random.below(6);
            const int b = random.below(6);
            conflicts[a].push_back(b);
            conflicts[b].push_back(a);
        }
        problem.conflicts = conflicts;
        std::vector<int> taken;
        const double best = best_by_recursion(problem, taken, problem.capacity);
        const BarFills found = knapsack.solve(problem);
        const double margin = 1e-7 * static_cast<double>(problem.capacity);
        BOOST_TEST(found.bound >= best * (1 - 1e-12));
        BOOST_TEST(found.bound <= best + margin);
        double value = 0;
        Length length = 0;
        for (const Share& share : found.fills.empty() ? std::vector<Share>{} : found.fills[0]) {
            value += share.pieces * problem.items[share.part].price;
            length += share.pieces * problem.items[share.part].length;
        }
        BOOST_TEST(length <= problem.capacity);
        BOOST_TEST(std::abs(value - best) <= margin);
    }
}

BOOST_AUTO_TEST_CASE(the_falling_order_is_that_of_a_stable_sort) {
    Random random{8};
    for (int size = 0; size < 60; ++size) {
        std::vector<double> values(size);
        for (double& value : values)
            value = size % 3 == 0 ? 7 : random.chance(0.5) ? random.below(4) : 1e6 * random.fraction();
        std::vector<std::size_t> expected(values.size());
        std::iota(expected.begin(), expected.end(), 0);
        std::ranges::stable_sort(expected, {}, [&](std::size_t n) { return -values[n]; });
        BOOST_TEST(falling_order(values) == expected, boost::test_tools::per_element());
    }
}

BOOST_AUTO_TEST_SUITE_END()
