#include "generators/wrappers/coarsening.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "generators/layouts.hpp"

namespace cutbridge {
namespace {

/// A sheet with a side of more cells than this is coarsened.
constexpr Length most_table_cells = 16'000;
/// The most cells along a side of the coarse sheet.
constexpr Length coarse_table_cells = 8'000;
/// How many steps beyond the least are tried for the coarse cell's size.
constexpr Length most_extra_steps = 200;

/// The size of a coarse cell, in fine ones, that loses least when the shapes are rounded up. A common
/// divisor, such as a whole millimetre, loses nothing.
Length coarse_step(const Blank& blank) {
    const Length least = (std::max(blank.length, blank.width) + coarse_table_cells - 1) / coarse_table_cells;
    Length best = least;
    double best_loss = HUGE_VAL;
    for (Length step = least; step <= least + std::min<Length>(least, most_extra_steps); ++step) {
        double loss = 0;
        for (const Shape& shape : blank.shapes) {
            loss +=
                static_cast<double>((step - shape.length % step) % step + (step - shape.width % step) % step);
        }
        if (loss < best_loss) std::tie(best, best_loss) = std::pair{step, loss};
    }
    return best;
}

Blank rounded_down(Blank blank, Length step) {
    for (Shape& shape : blank.shapes) shape = {shape.length / step, shape.width / step, shape.rotate};
    blank.length /= step;
    blank.width /= step;
    if (blank.saw.max_strip) *blank.saw.max_strip /= step;
    return blank;
}

/// A size that fits a side must still fit after rounding, so it is cut back to the side. Pieces that
/// then stick out or overlap are dropped from the layouts.
Blank rounded_up(const Blank& blank, Length step) {
    Blank coarse = rounded_down(blank, step);
    coarse.length = std::max<Length>(coarse.length, 1);
    coarse.width = std::max<Length>(coarse.width, 1);
    const auto up = [&](Length size) {
        Length cells = (size + step - 1) / step;
        if (size <= blank.length) cells = std::min(cells, coarse.length);
        if (size <= blank.width) cells = std::min(cells, coarse.width);
        return cells;
    };
    for (std::size_t n = 0; n < blank.shapes.size(); ++n) {
        coarse.shapes[n].length = up(blank.shapes[n].length);
        coarse.shapes[n].width = up(blank.shapes[n].width);
    }
    return coarse;
}

class CoarseningGenerator final : public Generator {
public:
    CoarseningGenerator(const Blank& blank, const MakeGenerator& make)
        : blank_{blank}, make_{make}, step_{coarse_step(blank)}, restricted_{make(rounded_up(blank, step_))} {
        const auto has_size = [&](const Shape& shape) {
            return std::min(shape.length, shape.width) >= step_;
        };
        if (std::ranges::all_of(blank.shapes, has_size)) relaxed_ = make(rounded_down(blank, step_));
    }

    std::string_view name() const override { return restricted_->name(); }

    Offer price(const Request& request) override {
        Offer offer = restricted_->price(request);
        for (Layout& layout : offer.layouts) {
            for (Piece& piece : layout) piece = {piece.part, piece.x * step_, piece.y * step_, piece.rotated};
            std::erase_if(layout, [&](const Piece& piece) { return !is_sound(blank_, {piece}); });
            layout = sound_part_of(blank_, std::move(layout), request.prices);
            offer.work += 600 * std::ssize(layout);
        }
        offer.layouts = best_layouts(std::move(offer.layouts), request);
        offer.bound = area_bound(blank_, request);
        if (relaxed_ && request.effort == Effort::thorough) {
            Request bound_only = request;
            bound_only.wanted = 1;
            const Offer relaxed = relaxed_->price(bound_only);
            offer.bound = std::min(offer.bound, relaxed.bound);
            offer.work += relaxed.work;
        }
        return offer;
    }

    std::optional<std::vector<Layout>> enumerate(std::span<const int> limits,
                                                 const EnumerationLimits& most) override {
        // Staged patterns are listed without a table.
        return stages_of(blank_.saw.family) ? make_(blank_)->enumerate(limits, most) : std::nullopt;
    }

private:
    Blank blank_;
    MakeGenerator make_;
    Length step_;
    /// Works on sizes rounded up, and gives the layouts.
    std::unique_ptr<Generator> restricted_;
    /// Works on sizes rounded down, and gives the bound. Null if a size would round to zero.
    std::unique_ptr<Generator> relaxed_;
};

}  // namespace

std::unique_ptr<Generator> with_coarsening(const Blank& blank, const MakeGenerator& make) {
    if (std::max(blank.length, blank.width) <= most_table_cells) return make(blank);
    return std::make_unique<CoarseningGenerator>(blank, make);
}

}  // namespace cutbridge
