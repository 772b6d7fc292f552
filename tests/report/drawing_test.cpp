#include "report/drawing/drawing.hpp"

#include <boost/test/unit_test.hpp>
#include <random>
#include <set>

#include "report/cut_list.hpp"
#include "report/markup.hpp"
#include "samples.hpp"

BOOST_AUTO_TEST_SUITE(drawings)
using namespace cutbridge;

/// Strips of random widths, filled with runs of new parts of random lengths and names.
Pattern random_strips(Job& job, std::mt19937& random, Length largest) {
    const auto up_to = [&](Length most) { return static_cast<Length>(1 + random() % most); };
    const Stock& stock = job.stock[0];
    Pattern pattern;
    job.parts.clear();
    for (Length y = job.saw.trim.left; y < stock.width - job.saw.trim.left;) {
        const Length width = std::min(up_to(largest) * ticks_per_mm, stock.width - job.saw.trim.left - y);
        for (Length x = job.saw.trim.left; x < stock.length - job.saw.trim.left;) {
            Part part{std::string(up_to(20), 'W') + " 左"};
            part.length = up_to(2 * largest) * ticks_per_mm;
            part.width = width;
            part.rotate = up_to(2) == 1;
            job.parts.push_back(part);
            for (Length run = up_to(4); run > 0; --run, x += part.length + job.saw.kerf) {
                if (x + part.length <= stock.length - job.saw.trim.left)
                    pattern.pieces.push_back({static_cast<int>(job.parts.size()) - 1, x, y});
            }
        }
        y += width + job.saw.kerf;
    }
    return pattern;
}

Frame frame_of_caption(const Caption& caption) {
    double width = width_in_ems(caption.text, caption.bold) * caption.size;
    double height = caption.size;
    if (caption.turned) std::swap(width, height);
    return {caption.x - width / 2, caption.y - height / 2, width, height};
}

std::multiset<std::string> captions_of(const Job& job, const Pattern& pattern) {
    Drawing drawing = draw_pattern(Wording{job}, pattern, cut_sequence(job, pattern), Reader::eye);
    std::multiset<std::string> texts;
    for (const Caption& caption : drawing.on(Layer::text).captions) texts.insert(caption.text);
    return texts;
}

BOOST_AUTO_TEST_CASE(captions_never_overlap_or_leave_the_drawing) {
    Job job = cabinet_job();
    std::mt19937 random{1};
    for (Length largest = 30; largest < 700; largest += 23) {
        const Pattern pattern = random_strips(job, random, largest);
        Drawing drawing = draw_pattern(Wording{job}, pattern, cut_sequence(job, pattern), Reader::eye);
        std::vector<Frame> frames;
        int faults = 0;
        for (const Caption& caption : drawing.on(Layer::text).captions) {
            const Frame a = frame_of_caption(caption);
            faults += a.x < 0 || a.y < 0 || a.right() > Drawing::width || a.bottom() > drawing.height ||
                      caption.size < 8;
            for (const Frame& b : frames)
                faults += a.x < b.right() && b.x < a.right() && a.y < b.bottom() && b.y < a.bottom();
            frames.push_back(a);
        }
        BOOST_TEST(frames.size() > 2U);
        BOOST_TEST(faults == 0, faults << " faults with pieces of up to " << largest);
    }
}

BOOST_AUTO_TEST_CASE(the_folded_list_numbers_every_cut_once) {
    Job job = cabinet_job();
    std::mt19937 random{2};
    for (Length largest = 30; largest < 700; largest += 47) {
        const Pattern pattern = random_strips(job, random, largest);
        const CutSequence sequence = cut_sequence(job, pattern);
        std::size_t last = 0;
        for (const TableRow& row : cut_list(Wording{job}, pattern, sequence).rows) {
            const std::string& numbers = row.cells[0];
            BOOST_REQUIRE(std::stoul(numbers) == last + 1);
            last = std::stoul(numbers.substr(numbers.find_last_not_of("0123456789") + 1));
        }
        BOOST_TEST(last == sequence.cuts.size());
    }
}

BOOST_AUTO_TEST_CASE(like_strips_are_written_once_and_then_repeated) {
    Job job = cabinet_job();
    job.parts[0].width = 100 * ticks_per_mm;
    job.parts[1].length = 500 * ticks_per_mm;
    Pattern pattern{0, grid_of_part(job, 0, 2, 5)};
    for (int row = 0; row < 5; ++row)
        pattern.pieces.push_back({1, 1218 * ticks_per_mm, pattern.pieces[2 * row].y});
    const Table list = cut_list(Wording{job}, pattern, cut_sequence(job, pattern));
    BOOST_TEST(
        list.rows.back().cells == (std::vector<std::string>{"13–24", "repeat cuts 10–12 4 more times"}),
        boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(pieces_have_names_and_sizes_and_cuts_have_numbers) {
    const Job job = cabinet_job();
    const auto texts = captions_of(job, cabinet_plan(job).patterns[0]);
    for (const char* text : {"A", "door", "600", "300"}) BOOST_TEST(texts.count(text) == 4U, text);
    for (int cut = 1; cut <= 12; ++cut) BOOST_TEST(texts.count(std::to_string(cut)) == 1U, cut);
    BOOST_TEST(texts.count("keep") == 3U);
}

BOOST_AUTO_TEST_CASE(pieces_too_small_for_text_get_a_key) {
    Job job = cabinet_job();
    job.parts[1].length = job.parts[1].width = 6 * ticks_per_mm;
    BOOST_TEST(captions_of(job, {0, grid_of_part(job, 1, 3, 1)}).count("3 × B") == 1U);
}

BOOST_AUTO_TEST_CASE(a_defect_is_drawn_where_it_lies) {
    Job job = cabinet_job();
    job.stock[0].defects = {{1500 * ticks_per_mm, 800 * ticks_per_mm, 100 * ticks_per_mm, 50 * ticks_per_mm}};
    const Pattern pattern{0, grid_of_part(job, 0, 1, 1)};
    Drawing drawing = draw_pattern(Wording{job}, pattern, cut_sequence(job, pattern), Reader::eye);
    const Frame defect = drawing.on(Layer::defects).panels.at(0).frame;
    BOOST_CHECK_CLOSE((defect.x - drawing.stock.x) / drawing.stock.width, 0.75, 1e-6);
    BOOST_CHECK_CLOSE((defect.bottom() - drawing.stock.y) / drawing.stock.height, 0.85, 1e-6);
}

BOOST_AUTO_TEST_CASE(neighbouring_parts_differ_in_grey_and_all_are_light) {
    const auto grey = [](Colour c) {
        return 0.2126 * (c >> 16U) + 0.7152 * (c >> 8U & 255U) + 0.0722 * (c & 255U);
    };
    std::set<Colour> colours;
    for (int part = 0; part < 100; ++part) {
        colours.insert(colour_of_part(part));
        BOOST_TEST(grey(colour_of_part(part)) > 160);
        BOOST_TEST(std::abs(grey(colour_of_part(part)) - grey(colour_of_part(part + 1))) > 12);
    }
    BOOST_TEST(colours.size() == 100U);
}

BOOST_AUTO_TEST_SUITE_END()
