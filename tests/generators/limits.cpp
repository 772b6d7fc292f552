// Pricing within limits on a pattern, against the list of every yield.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cstdint>
#include <vector>

#include "generators/families.hpp"
#include "generators/layouts.hpp"
#include "generators/limits/sub_layouts.hpp"
#include "generators/random.hpp"
#include "generators/wrappers/composite.hpp"

using namespace cutbridge;

BOOST_AUTO_TEST_SUITE(limits_on_patterns)

constexpr int limited_parts = 5;

PatternLimits random_limits(const Blank& blank, Random& random) {
    PatternLimits limits;
    const auto add_resource = [&](double capacity, const auto& weight_of) {
        Resource& resource = limits.resources.emplace_back(Resource{.capacity = capacity});
        for (int part = 0; part < limited_parts; ++part) resource.weights.push_back(weight_of(part));
    };
    if (random.chance(0.5))
        add_resource(random.between(2, 6), [&](int part) {
            return Weight{part, 1.0 * random.between(1, 2)};
        });
    if (random.chance(0.3)) add_resource(2, [](int part) { return Weight{part, 0, 1}; });
    if (random.chance(0.3))
        add_resource(-0.8 * cells_in(blank), [&](int part) {
            return Weight{part, -cells_in(blank.shapes[part])};
        });
    if (random.chance(0.2))
        add_resource(0, [&](int part) {
            return Weight{part, 1.0 * random.between(-1, 1), 1.0 * random.between(-1, 1)};
        });
    if (random.chance(0.2))
        limits.tests.push_back({[](const Yield& yield) { return yield[0].pieces % 2 == 1; }});
    limits.conflicts = {{random.between(0, 1), random.between(2, 4)}};
    limits.most = {{random.below(limited_parts), 1}};
    return limits;
}

BOOST_AUTO_TEST_CASE(layouts_keep_them_and_bounds_hold) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        Random random{seed};
        const bool is_sheet = seed % 3 == 0;
        // Some bars are too long for an exact table.
        const int scale = seed % 3 == 1 ? 5000 : 1;
        std::vector<Shape> shapes;
        while (shapes.size() < limited_parts)
            shapes.push_back({random.between(4 * scale, 9 * scale), random.between(3, 7), true});
        Blank blank = make_blank({is_sheet ? 11 : 25 * scale, 9}, is_sheet, {}, shapes,
                                 {.family = static_cast<Family>(seed / 3 % 5)});
        const std::vector<int> most(limited_parts, 3);
        const std::vector<Layout> all =
            with_sub_layouts(enumerate_all(generators_for(blank), most, {}).value(), 10'000).value();
        blank.limits = random_limits(blank, random);
        std::vector<double> prices;
        for (const Shape& shape : blank.shapes)
            prices.push_back(cells_in(shape) *
                             (random.fraction() - (blank.limits.is_hereditary() ? 0 : 0.2)));
        double best = 0;
        for (const Layout& layout : all)
            best = blank.limits.allows(yield_of(layout)) ? std::max(best, value_of(layout, prices)) : best;

        const Offer offer = generators_for(blank).at(0)->price({prices, most, 0, Effort::thorough, seed});
        BOOST_TEST_CONTEXT("seed " << seed) {
            BOOST_TEST(offer.bound >= best * (1 - 1e-12));
            for (const Layout& layout : offer.layouts)
                BOOST_TEST((is_sound(blank, layout) && blank.limits.allows(yield_of(layout)) &&
                            within(layout, most) == layout));
            if (is_sheet) continue;
            BOOST_TEST(offer.bound <= best * (1 + 1e-6) + 1e-3);
            BOOST_TEST((offer.layouts.empty() ? 0 : value_of(offer.layouts[0], prices)) >= best * (1 - 1e-6));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
