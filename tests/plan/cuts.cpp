#include "plan/cuts.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "generators/random.hpp"
#include "layouts.hpp"
#include "plan/verifier.hpp"
#include "support/jobs.hpp"

using namespace cutbridge;

BOOST_AUTO_TEST_SUITE(cut_lists)

bool overlap(const Box& a, const Box& b, Length gap = 0) {
    return a.x < high(b, Axis::x) + gap && b.x < high(a, Axis::x) + gap && a.y < high(b, Axis::y) + gap &&
           b.y < high(a, Axis::y) + gap;
}

Box blade_of(const Cut& cut, Length kerf) {
    return spanning(cut.board, cut.axis, cut.at, cut.at + kerf);
}

Box within_trim(const Job& job) {
    const Stock& stock = job.stock[0];
    const Length trim = job.saw.trim.left;
    if (!stock.is_sheet()) return {trim, 0, stock.length - 2 * trim, 1};
    return {trim, trim, stock.length - 2 * trim, stock.width - 2 * trim};
}

/// What lies on the bench after the cuts are made on blank stock, without the edge trimmings.
std::vector<Box> replay(const Job& job, const CutSequence& sequence) {
    std::vector<Box> boards{{0, 0, job.stock[0].length, std::max<Length>(1, job.stock[0].width)}};
    for (const Cut& cut : sequence.cuts) {
        const Axis along = other(cut.axis);
        const Box blade = blade_of(cut, job.saw.kerf);
        std::vector<Box> after;
        int severed = 0;
        for (const Box& board : boards) {
            if (!overlap(board, blade)) {
                after.push_back(board);
                continue;
            }
            ++severed;
            BOOST_REQUIRE(low(board, along) >= low(blade, along) && high(board, along) <= high(blade, along));
            BOOST_REQUIRE_EQUAL(cut.fence, std::max<Length>(0, cut.at - low(board, cut.axis)));
            const bool is_bundle = job.saw.family == Family::one_group && cut.stage == 2;
            BOOST_REQUIRE(board == cut.board || is_bundle);
            for (const Box& half :
                 {spanning(board, cut.axis, low(board, cut.axis), cut.at),
                  spanning(board, cut.axis, high(blade, cut.axis), high(board, cut.axis))}) {
                if (size(half, cut.axis) > 0) after.push_back(half);
            }
        }
        BOOST_REQUIRE_GT(severed, 0);
        boards = after;
    }
    std::erase_if(boards, [&](const Box& board) { return !overlap(board, within_trim(job)); });
    std::ranges::sort(boards);
    return boards;
}

/// A job whose parts are made to fit a random layout, with gaps both wider and narrower than the kerf.
struct Sample {
    Job job;
    Pattern pattern;
    Random random;

    Sample(std::uint64_t seed, Family family, bool is_sheet) : random{seed} {
        job.saw.family = family;
        job.saw.kerf = random.between(0, 3);
        job.saw.trim = random.chance(0.5) ? 0 : random.between(1, 5);
        job.saw.first_cut = static_cast<FirstCut>(random.below(3));
        job.saw.min_offcut_length = 12;
        job.saw.min_offcut_width = 6;
        job.stock.push_back({.id = "S", .length = 120, .width = is_sheet ? 90 : 0});
    }

    void add(const Box& box) {
        pattern.pieces.push_back({static_cast<int>(job.parts.size()), box.x, box.y});
        job.parts.push_back(
            {.id = "P", .length = box.length, .width = job.stock[0].is_sheet() ? box.width : 0});
    }

    std::vector<Box> divide(const Box& board, Axis axis) {
        const auto gap = [&] { return random.chance(0.25) ? random.between(1, 6) : 0; };
        std::vector<Box> slices;
        for (Length from = low(board, axis) + gap(); from < high(board, axis);) {
            const Length to = std::min(high(board, axis), from + random.between(4, 45));
            if (random.chance(0.85)) slices.push_back(spanning(board, axis, from, to));
            from = to + job.saw.kerf + gap();
        }
        return slices;
    }

    void add_within(Box cell) {
        for (const Axis axis : {Axis::x, Axis::y}) {
            if (size(cell, axis) > 4 && random.chance(0.2))
                cell = spanning(cell, axis, low(cell, axis) + random.below(2),
                                high(cell, axis) - random.below(3));
        }
        add(cell);
    }

    void fill(const Box& board, Axis axis, int stages) {
        if (stages == 0) return add_within(board);
        for (const Box& slice : divide(board, axis)) fill(slice, other(axis), stages - 1);
    }

    void fill_grid() {
        const std::vector<Box> columns = divide(within_trim(job), Axis::x);
        for (const Box& row : divide(within_trim(job), Axis::y)) {
            for (const Box& column : columns) {
                if (random.chance(0.8)) add_within({column.x, row.y, column.length, row.width});
            }
        }
    }

    void scatter() {
        const Box board = within_trim(job);
        for (int tries = 0; tries < 150; ++tries) {
            const Box box{board.x + random.below(70), board.y + random.below(50), random.between(3, 40),
                          random.between(3, 30)};
            if (std::ranges::none_of(boxes_of(job, pattern.pieces),
                                     [&](const Box& placed) { return overlap(box, placed, job.saw.kerf); }))
                add(box);
        }
    }
};

void check_replay(const Sample& sample, int last_stage) {
    if (sample.pattern.pieces.empty()) return;
    const Job& job = sample.job;
    BOOST_REQUIRE(!fault_in(job, sample.pattern));
    const CutSequence sequence = cut_sequence(job, sample.pattern);
    BOOST_REQUIRE(sequence.edge_to_edge);
    std::vector<Box> expected = boxes_of(job, sample.pattern.pieces);
    for (const Offcut& offcut : sequence.offcuts) expected.push_back(offcut.box);
    std::ranges::sort(expected);
    BOOST_REQUIRE(replay(job, sequence) == expected);

    BOOST_REQUIRE(std::ranges::is_sorted(sequence.cuts, {}, &Cut::stage));
    for (const Cut& cut : sequence.cuts) {
        BOOST_REQUIRE_LE(cut.stage, last_stage + 1);
        BOOST_REQUIRE_EQUAL(cut.is_trim, cut.stage == 0 || cut.stage > last_stage);
        if (cut.stage == 1 && job.stock[0].is_sheet())
            BOOST_REQUIRE_EQUAL(std::ranges::count(strip_axes(job.saw.first_cut), cut.axis), 1);
    }
    std::size_t in_strips = 0;
    for (const Strip& strip : sequence.strips) in_strips += strip.pieces.size();
    BOOST_REQUIRE_EQUAL(in_strips, sample.pattern.pieces.size());
}

BOOST_AUTO_TEST_CASE(replaying_the_cuts_gives_exactly_the_pieces_and_offcuts) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        BOOST_TEST_CONTEXT("seed " << seed) {
            for (const auto& [family, stages] : {std::pair{Family::two_stage, 2},
                                                 {Family::three_stage, 3},
                                                 {Family::guillotine, 5},
                                                 {Family::free, 4}}) {
                Sample sheet{seed, family, true};
                sheet.fill(within_trim(sheet.job), strip_axes(sheet.job.saw.first_cut).back(), stages);
                check_replay(sheet, family >= Family::guillotine ? 1000 : stages);
            }
            Sample grid{seed, Family::one_group, true};
            grid.fill_grid();
            check_replay(grid, 2);
            Sample bar{seed, Family::three_stage, false};
            bar.fill(within_trim(bar.job), Axis::x, 1);
            check_replay(bar, 1);
        }
    }
}

BOOST_AUTO_TEST_CASE(interlocked_pieces_are_cut_along_their_outlines) {
    int interlocked = 0;
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        Sample sample{seed, Family::free, true};
        sample.scatter();
        const Job& job = sample.job;
        const CutSequence sequence = cut_sequence(job, sample.pattern);
        interlocked += sequence.edge_to_edge ? 0 : 1;
        std::vector<Box> kept = boxes_of(job, sample.pattern.pieces);
        for (const Offcut& offcut : sequence.offcuts) {
            BOOST_REQUIRE(std::ranges::none_of(
                kept, [&](const Box& box) { return overlap(box, offcut.box, job.saw.kerf); }));
            if (offcut.reusable) kept.push_back(offcut.box);
        }
        for (const Box& box : kept) {
            BOOST_REQUIRE(std::ranges::none_of(
                sequence.cuts, [&](const Cut& cut) { return overlap(box, blade_of(cut, job.saw.kerf)); }));
            for (const Axis axis : {Axis::x, Axis::y}) {
                const auto is_cut_at = [&](Length at) {
                    return std::ranges::any_of(sequence.cuts, [&](const Cut& cut) {
                        return cut.axis == axis && cut.at == at &&
                               low(cut.board, other(axis)) <= low(box, other(axis)) &&
                               high(cut.board, other(axis)) >= high(box, other(axis));
                    });
                };
                BOOST_REQUIRE(low(box, axis) == 0 || is_cut_at(low(box, axis) - job.saw.kerf));
                BOOST_REQUIRE(high(box, axis) == (axis == Axis::x ? 120 : 90) || is_cut_at(high(box, axis)));
            }
        }
    }
    BOOST_CHECK_GT(interlocked, 10);
}

BOOST_AUTO_TEST_CASE(a_bar_is_trimmed_and_then_cut_from_its_near_end) {
    const Job job = job_from_json(R"({"saw": {"kerf": 3, "trim": 10, "min_offcut": {"length": 300}},
        "stock": [{"id": "bar", "length": 1000}], "parts": [{"id": "A", "length": 200, "quantity": 3}]})");
    const CutSequence sequence =
        cut_sequence(job, cut_times(1, {piece_at(0, 416), piece_at(0, 10), piece_at(0, 213)}));
    std::vector<Length> positions;
    for (const Cut& cut : sequence.cuts) positions.push_back(cut.at / mm);
    BOOST_TEST(positions == (std::vector<Length>{7, 990, 210, 413, 616}));
    BOOST_TEST(fence_settings(sequence) == std::vector<Length>{200 * mm});
    BOOST_TEST(sequence.strips.at(0).pieces == (std::vector{1, 2, 0}));
    BOOST_REQUIRE_EQUAL(sequence.offcuts.size(), 1U);
    BOOST_CHECK(sequence.offcuts[0].box == (Box{619 * mm, 0, 371 * mm, 1}));
    BOOST_CHECK(sequence.offcuts[0].reusable);
}

BOOST_AUTO_TEST_CASE(strips_that_need_the_same_fence_are_cut_one_after_another) {
    const Job job = job_from_json(R"({"saw": {"patterns": "two-stage", "first_cut": "length"},
        "stock": [{"id": "S", "length": 100, "width": 40}],
        "parts": [{"id": "A", "length": 60, "width": 10, "quantity": 2}, {"id": "B", "length": 70, "width": 10, "quantity": 1}]})");
    const CutSequence sequence =
        cut_sequence(job, cut_times(1, {piece_at(0, 0, 0), piece_at(1, 0, 10), piece_at(0, 0, 20)}));
    BOOST_TEST(fence_settings(sequence) == (std::vector<Length>{10 * mm, 60 * mm, 70 * mm}));
}

BOOST_AUTO_TEST_CASE(an_offcut_is_kept_either_way_round_but_not_with_a_defect) {
    const Job job = job_from_json(R"({"saw": {"min_offcut": {"length": 50, "width": 20}},
        "stock": [{"id": "S", "length": 200, "width": 100, "defects": [{"x": 150, "y": 0, "length": 5, "width": 5}]}],
        "parts": [{"id": "A", "length": 60, "width": 10, "quantity": 1}]})");
    BOOST_CHECK(is_reusable(job, job.stock[0], {0, 0, 20 * mm, 50 * mm}));
    BOOST_CHECK(is_reusable(job, job.stock[0], {100 * mm, 0, 50 * mm, 20 * mm}));
    BOOST_CHECK(!is_reusable(job, job.stock[0], {100 * mm, 0, 50 * mm + 1, 20 * mm}));
    BOOST_CHECK(!is_reusable(job, job.stock[0], {0, 0, 49 * mm, 49 * mm}));
}

BOOST_AUTO_TEST_SUITE_END()
