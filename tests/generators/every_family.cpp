// The generators that `generators_for` picks, for every kind of saw, against brute force.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "brute_force.hpp"
#include "generators/families.hpp"
#include "generators/guillotine/proof.hpp"
#include "generators/random.hpp"
#include "generators/shelves.hpp"
#include "generators/wrappers/composite.hpp"
#include "generators/wrappers/recalling.hpp"

BOOST_AUTO_TEST_SUITE(every_family)

using namespace cutbridge;
using namespace cutbridge::brute_force;

/// `std::nullopt` stands for a bar.
const std::optional<Family> kinds_of_saw[] = {std::nullopt,        Family::one_group,  Family::two_stage,
                                              Family::three_stage, Family::guillotine, Family::free};

void check_against_brute_force(std::uint64_t seed, Extras extras) {
    Random random{seed};
    for (int round = 0; round < 120; ++round) {
        const Case small = random_case(random, kinds_of_saw[round % 6], extras);
        BOOST_TEST_CONTEXT(small.text()) {
            const Yields yields{small};
            const Generators generators = generators_for(small.blank());
            for (const Effort effort : {Effort::quick, Effort::thorough, Effort::quick}) {
                const std::vector<double> prices = random_prices(random, small);
                const double best = yields.best(prices);
                const double threshold = random.chance(0.5) ? 0 : 0.9 * best;
                const Priced priced =
                    checked_price(small, generators, {prices, small.limits, threshold, effort});
                BOOST_TEST(priced.bound >= best * (1 - 1e-9));
                if (effort == Effort::quick) continue;
                BOOST_TEST(priced.found >= best * (1 - 1e-6));
                BOOST_TEST(priced.bound <= best * (1 + 1e-6));
            }
            const auto layouts = enumerate_all(generators, small.limits, {});
            BOOST_TEST(layouts.has_value());
            if (layouts) check_list(small, yields, *layouts);
        }
    }
}

BOOST_AUTO_TEST_CASE(with_plenty_of_each_part) {
    check_against_brute_force(11, {.plenty = true});
}

BOOST_AUTO_TEST_CASE(with_tight_limits) {
    check_against_brute_force(12, {});
}

BOOST_AUTO_TEST_CASE(a_threshold_is_proven_just_above_the_best_layout_and_never_below) {
    const Family families[] = {Family::two_stage, Family::three_stage, Family::guillotine};
    Random random{21};
    for (int round = 0; round < 150; ++round) {
        const Case small = random_case(random, families[round % 3], {.defects = round % 5 == 0});
        const std::vector<double> prices = random_prices(random, small);
        const double best = Yields{small}.best(prices);
        const auto proves = [&](double share) {
            return guillotine::proves_threshold(small.blank(), {prices, small.limits, share * best},
                                                [](Work /*work*/) { return true; });
        };
        BOOST_TEST((best == 0 || !proves(1 - 1e-6)), small.text());
        if (small.defects.empty() && !small.saw.exact) BOOST_TEST(proves(1 + 1e-6), small.text());
    }
}

/// It offers nothing, so that every layout comes from the wrapper around it.
struct NoLayouts final : Generator {
    std::string_view name() const override { return "none"; }
    Offer price(const Request& /*request*/) override { return {.bound = HUGE_VAL}; }
    std::optional<std::vector<Layout>> enumerate(std::span<const int> /*limits*/,
                                                 const EnumerationLimits& /*most*/) override {
        return std::nullopt;
    }
};

BOOST_AUTO_TEST_CASE(recalled_layouts_are_sound_as_the_limits_fall_and_soon_reach_the_best) {
    const Family families[] = {Family::three_stage, Family::guillotine, Family::free};
    Random random{22};
    constexpr int rounds = 36;
    int reached = 0;
    for (int round = 0; round < rounds; ++round) {
        Case small = random_case(random, families[round % 3], {.strip_limits = round % 4 == 0});
        Generators generators;
        generators.push_back(with_recall(small.blank(), std::make_unique<NoLayouts>()));
        const std::vector<double> prices = random_prices(random, small);
        for (const int most : {2, 1}) {
            for (int& limit : small.limits) limit = std::min(limit, most);
            const double best = Yields{small}.best(prices);
            double found = 0;
            for (int call = 0; call < 10; ++call) {
                const Priced priced = checked_price(
                    small, generators, {prices, small.limits, 0.99 * best, Effort::quick, random.next()});
                BOOST_TEST(priced.bound >= best * (1 - 1e-9), small.text());
                found = std::max(found, priced.found);
            }
            reached += found >= 0.99 * best ? 1 : 0;
        }
    }
    BOOST_TEST(reached >= 0.85 * 2 * rounds);
}

BOOST_AUTO_TEST_CASE(with_defects) {
    check_against_brute_force(13, {.defects = true});
}

BOOST_AUTO_TEST_CASE(with_limits_on_strips) {
    check_against_brute_force(14, {.strip_limits = true});
}

BOOST_AUTO_TEST_CASE(with_a_widest_strip) {
    check_against_brute_force(16, {.max_strip = true});
}

BOOST_AUTO_TEST_CASE(with_defects_and_limits_on_strips) {
    check_against_brute_force(15, {.defects = true, .strip_limits = true});
}

BOOST_AUTO_TEST_CASE(shelves_keep_every_rule_and_place_every_piece_that_fits) {
    Random random{17};
    for (int round = 0; round < 2400; ++round) {
        const Extras extras{
            .defects = random.chance(0.3), .strip_limits = random.chance(0.5), .plenty = random.chance(0.5)};
        const Case small = random_case(random, kinds_of_saw[round % 6], extras);
        BOOST_TEST_CONTEXT(small.text()) {
            const Blank blank = small.blank();
            Shelves shelves{blank};
            std::vector<int> left = small.limits;
            for (Layout layout; !(layout = shelves.fill(left)).empty();) {
                BOOST_REQUIRE(is_sound(blank, layout));
                for (const Piece& piece : layout) BOOST_REQUIRE(--left[piece.part] >= 0);
            }
            for (const OrientedPart& piece : oriented_parts_of(blank))
                BOOST_TEST((left[piece.part] == 0 || extras.defects));
        }
    }
}

BOOST_AUTO_TEST_CASE(shelves_give_up_under_a_defect_of_countless_places) {
    constexpr Length endless = 1'000'000'000'000;
    const Blank blank{
        .length = endless, .is_sheet = true, .defects = {{2, 0, endless, 1}}, .shapes = {{1, 1}}};
    BOOST_TEST(Shelves{blank}.fill({5}).size() == 2U);
}

BOOST_AUTO_TEST_CASE(a_wider_family_never_prices_lower) {
    Random random{16};
    for (int round = 0; round < 24; ++round) {
        Case sheet =
            random_case(random, Family::one_group, {.defects = round % 4 == 1, .plenty = round % 2 == 0});
        if (round % 4 == 0) {
            // Too many patterns to enumerate, so that the dynamic programs are what is tested.
            sheet.stock = {random.between(90, 140), random.between(60, 90)};
            sheet.shapes.resize(8);
            for (Shape& shape : sheet.shapes)
                shape = {random.between(11, 45), random.between(9, 30), random.chance(0.5)};
            sheet.limits.assign(sheet.shapes.size(), 500);
        }
        const std::vector<double> prices = random_prices(random, sheet);
        double narrower = 0;
        for (const auto& family : std::span{kinds_of_saw}.subspan(1)) {
            sheet.saw.family = *family;
            BOOST_TEST_CONTEXT(sheet.text()) {
                const Priced priced =
                    checked_price(sheet, generators_for(sheet.blank()), {prices, sheet.limits});
                BOOST_TEST(priced.found >= narrower * (1 - 1e-6));
                BOOST_TEST(priced.bound >= priced.found * (1 - 1e-9));
                narrower = priced.found;
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
