// Small random sheets and bars, and all that can be cut from them, found by trying every position.
// It works in ticks, with the kerf and the trim, so it shares only `can_cut` with the generators.
#pragma once

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <set>
#include <span>
#include <sstream>
#include <string>
#include <vector>

#include "generators/generator.hpp"
#include "generators/layouts.hpp"
#include "generators/random.hpp"

namespace cutbridge::brute_force {

using Counts = std::vector<int>;

/// Whether the boxes overlap or lie less than `gap` apart.
inline bool overlap(const Box& a, const Box& b, Length gap) {
    return a.x < b.x + b.length + gap && b.x < a.x + a.length + gap && a.y < b.y + b.width + gap &&
           b.y < a.y + a.width + gap;
}

struct Case {
    Shape stock;
    bool is_sheet = true;
    std::vector<Box> defects;
    std::vector<Shape> shapes;
    SawRules saw;
    Counts limits;

    Blank blank() const { return make_blank(stock, is_sheet, defects, shapes, saw); }

    Counts counts_of(const Layout& layout) const {
        Counts counts(shapes.size());
        for (const Piece& piece : layout) ++counts.at(piece.part);
        return counts;
    }

    Box box_at(const Piece& piece) const {
        const Shape& shape = shapes[piece.part];
        return {piece.x, piece.y, piece.rotated ? shape.width : shape.length,
                piece.rotated ? shape.length : shape.width};
    }

    /// Whether the piece is within the trim, off the defects, and a kerf away from `others`.
    bool has_room(const Piece& piece, std::span<const Box> others) const {
        const Box box = box_at(piece);
        const Length edge = is_sheet ? saw.trim.left : 0;
        return (!piece.rotated || shapes[piece.part].rotate) && box.x >= saw.trim.left && box.y >= edge &&
               box.x + box.length <= stock.length - saw.trim.left &&
               box.y + box.width <= stock.width - edge &&
               std::ranges::none_of(others, [&](const Box& b) { return overlap(box, b, saw.kerf); }) &&
               std::ranges::none_of(defects, [&](const Box& b) { return overlap(box, b, 0); });
    }

    /// Whether a generator's layout, which is in cells, can be cut and is within the limits.
    bool allows(const Layout& layout) const {
        std::vector<Box> boxes;
        for (const Piece& piece : in_ticks(blank(), layout)) {
            if (!has_room(piece, boxes)) return false;
            boxes.push_back(box_at(piece));
        }
        return can_cut(boxes, is_sheet, saw) &&
               std::ranges::equal(counts_of(layout), limits, std::less_equal{});
    }

    std::string text() const {
        std::ostringstream out;
        out << (is_sheet ? "sheet " : "bar ") << stock.length << 'x' << stock.width << " family "
            << static_cast<int>(saw.family) << " kerf " << saw.kerf << " trim " << saw.trim.left << " exact "
            << saw.exact << " first cut " << static_cast<int>(saw.first_cut) << " lengths "
            << saw.max_lengths_per_strip.value_or(0) << " one width " << saw.one_width_per_sheet;
        for (std::size_t n = 0; n < shapes.size(); ++n) {
            out << ", " << limits[n] << " of " << shapes[n].length << 'x' << shapes[n].width
                << (shapes[n].rotate ? " turning" : "");
        }
        for (const Box& b : defects)
            out << ", defect " << b.length << 'x' << b.width << " at " << b.x << ' ' << b.y;
        return out.str();
    }
};

/// Optional features of a random case.
struct Extras {
    bool defects = false;
    bool strip_limits = false;
    bool max_strip = false;
    /// Enough of each part that no limit binds.
    bool plenty = false;
};

inline Case random_case(Random& random, std::optional<Family> family, Extras extras) {
    Case made{.is_sheet = family.has_value()};
    SawRules& saw = made.saw;
    saw = {.kerf = random.below(2),
           .trim = random.below(2),
           .family = family.value_or(Family::three_stage),
           .exact = random.chance(0.4),
           .first_cut = static_cast<FirstCut>(random.below(3))};
    if (extras.strip_limits) {
        saw.one_width_per_sheet = random.chance(0.4);
        if (!saw.one_width_per_sheet || random.chance(0.5)) saw.max_lengths_per_strip = random.between(1, 2);
    }
    if (extras.max_strip) saw.max_strip = random.between(2, 5);
    const Length edges = 2 * saw.trim.left - saw.kerf;
    made.stock = made.is_sheet ? Shape{random.between(6, 8) + edges, random.between(5, 6) + edges}
                               : Shape{random.between(9, 18) + edges, 1};
    for (int parts = random.between(2, 4); parts > 0; --parts) {
        const Length length = random.between(2, 5);
        const Length width = random.between(length == 2 ? 3 : 2, 4);
        made.shapes.push_back(made.is_sheet ? Shape{length - saw.kerf, width - saw.kerf, random.chance(0.6)}
                                            : Shape{length + random.below(3) - saw.kerf, 1});
        made.limits.push_back(extras.plenty ? 20 : random.between(parts == 1 ? 1 : 0, 3));
    }
    for (int defects = extras.defects ? random.between(1, 2) : 0; defects > 0; --defects) {
        made.defects.push_back(
            {random.below(made.stock.length - 1), random.below(made.stock.width), random.between(1, 2), 1});
    }
    return made;
}

/// Every yield that can be cut, the empty one included.
class Yields {
public:
    explicit Yields(const Case& small) : case_{small}, counts_(small.shapes.size()) {
        std::vector<Piece> places;
        for (Length y = 0; y < small.stock.width; ++y) {
            for (Length x = 0; x < small.stock.length; ++x) {
                for (int part = 0; part < std::ssize(counts_); ++part) {
                    if (small.limits[part] == 0) continue;
                    for (const bool rotated : {false, true}) {
                        if (small.has_room({part, x, y, rotated}, {}))
                            places.push_back({part, x, y, rotated});
                    }
                }
            }
        }
        all_.insert(counts_);
        extend(places);
    }

    double best(std::span<const double> prices) const {
        double most = 0;
        for (const Counts& counts : all_) {
            double value = 0;
            for (std::size_t part = 0; part < counts.size(); ++part) value += counts[part] * prices[part];
            most = std::max(most, value);
        }
        return most;
    }

    bool has(const Counts& counts) const { return all_.contains(counts); }

    /// Whether each yield is part of one of the layouts.
    bool covered_by(const std::vector<Layout>& layouts) const {
        std::set<Counts> listed{Counts(counts_.size())};
        for (const Layout& layout : layouts) listed.insert(case_.counts_of(layout));
        return std::ranges::all_of(all_, [&](const Counts& counts) {
            return std::ranges::any_of(listed, [&](const Counts& more) {
                return std::ranges::equal(counts, more, std::less_equal{});
            });
        });
    }

private:
    /// Adds each of `open`, the places that are clear of the pieces so far, and then any of those after it.
    void extend(std::span<const Piece> open) {
        std::vector<Piece> still_open;
        for (std::size_t n = 0; n < open.size(); ++n) {
            const int part = open[n].part;
            boxes_.push_back(case_.box_at(open[n]));
            ++counts_[part];
            if (!has(counts_) && can_cut(boxes_, case_.is_sheet, case_.saw)) all_.insert(counts_);
            still_open.clear();
            for (const Piece& next : open.subspan(n + 1)) {
                if (counts_[next.part] < case_.limits[next.part] &&
                    !overlap(case_.box_at(next), boxes_.back(), case_.saw.kerf)) {
                    still_open.push_back(next);
                }
            }
            if (!still_open.empty() && has(counts_)) extend(still_open);
            --counts_[part];
            boxes_.pop_back();
        }
    }

    Case case_;
    Counts counts_;
    std::vector<Box> boxes_;
    std::set<Counts> all_;
};

/// Near each part's area, as the prices of a real job are, and now and then zero.
inline std::vector<double> random_prices(Random& random, const Case& small) {
    std::vector<double> prices;
    for (const Shape& shape : small.shapes) {
        const auto area =
            static_cast<double>((shape.length + small.saw.kerf) * (shape.width + small.saw.kerf));
        prices.push_back(random.chance(0.1) ? 0 : area * (0.8 + 0.4 * random.fraction()));
    }
    return prices;
}

struct Priced {
    double found = 0;
    double bound = 0;
};

/// The best that the generators offer, after checking each offer against its contract.
inline Priced checked_price(const Case& small, const Generators& generators, const Request& request) {
    Priced priced;
    for (const auto& generator : generators) {
        const Offer offer = generator->price(request);
        double last = std::numeric_limits<double>::infinity();
        for (const Layout& layout : offer.layouts) {
            const double value = value_of(layout, request.prices);
            BOOST_TEST(small.allows(layout), generator->name() << " offers an unsound layout");
            BOOST_TEST(value > request.threshold);
            BOOST_TEST(value <= last * (1 + 1e-6));
            last = value;
            priced.found = std::max(priced.found, value);
        }
        priced.bound = std::max(priced.bound, offer.bound);
    }
    return priced;
}

inline void check_list(const Case& small, const Yields& yields, const std::vector<Layout>& layouts) {
    BOOST_TEST(std::ranges::all_of(layouts, [&](const Layout& layout) { return small.allows(layout); }));
    BOOST_TEST(yields.covered_by(layouts));
}

}  // namespace cutbridge::brute_force
