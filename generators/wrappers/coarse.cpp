#include "generators/wrappers/coarse.hpp"

#include <algorithm>
#include <cmath>

#include "generators/layouts.hpp"

namespace cutbridge {
namespace {

constexpr Length most_table_cells = 16'000;
constexpr Length coarse_table_cells = 8'000;

/// A round step keeps sizes such as whole millimetres exact.
Length coarse_step(const Blank& blank) {
    const Length least = (std::max(blank.length, blank.width) + coarse_table_cells - 1) / coarse_table_cells;
    Length best = least;
    double best_loss = HUGE_VAL;
    for (Length step = least; step <= least + std::min<Length>(least, 200); ++step) {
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

class CoarseGenerator final : public Generator {
public:
    CoarseGenerator(const Blank& blank, const MakeGenerator& make)
        : blank_{blank}, make_{make}, step_{coarse_step(blank)}, cautious_{make(rounded_up(blank, step_))} {
        const auto has_size = [&](const Shape& shape) {
            return std::min(shape.length, shape.width) >= step_;
        };
        if (std::ranges::all_of(blank.shapes, has_size)) hopeful_ = make(rounded_down(blank, step_));
    }

    std::string_view name() const override { return cautious_->name(); }

    Offer price(const Request& request) override {
        Offer offer = cautious_->price(request);
        for (Layout& layout : offer.layouts) {
            for (Piece& piece : layout) piece = {piece.part, piece.x * step_, piece.y * step_, piece.rotated};
            std::erase_if(layout, [&](const Piece& piece) { return !is_sound(blank_, {piece}); });
            layout = sound_part_of(blank_, std::move(layout), request.prices);
            offer.work += 600 * std::ssize(layout);
        }
        offer.layouts = best_layouts(std::move(offer.layouts), request);
        offer.bound = area_bound(blank_, request);
        if (hopeful_ && request.effort == Effort::thorough) {
            Request bound_only = request;
            bound_only.wanted = 1;
            const Offer hope = hopeful_->price(bound_only);
            offer.bound = std::min(offer.bound, hope.bound);
            offer.work += hope.work;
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
    std::unique_ptr<Generator> cautious_;
    std::unique_ptr<Generator> hopeful_;
};

}  // namespace

std::unique_ptr<Generator> on_workable_grid(const Blank& blank, const MakeGenerator& make) {
    if (std::max(blank.length, blank.width) <= most_table_cells) return make(blank);
    return std::make_unique<CoarseGenerator>(blank, make);
}

}  // namespace cutbridge
