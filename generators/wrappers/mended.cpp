#include "generators/wrappers/mended.hpp"

#include <algorithm>

#include "generators/cut_tree.hpp"
#include "generators/layouts.hpp"

namespace cutbridge {
namespace {

class MendedGenerator final : public Generator {
public:
    MendedGenerator(const Blank& blank, std::unique_ptr<Generator> plain)
        : blank_{blank}, plain_{std::move(plain)}, pieces_{stances(blank)} {}

    std::string_view name() const override { return plain_->name(); }

    Offer price(const Request& request) override {
        Offer offer = plain_->price(request);
        std::vector<Layout> layouts;
        for (const Layout& layout : offer.layouts) {
            for (const Layout& image : mirror_images(layout)) {
                layouts.push_back(sound_part_of(blank_, image, request.prices));
                offer.work += 400 * std::ssize(image);
            }
        }
        Request any_value = request;
        any_value.threshold = 0;
        layouts = best_layouts(std::move(layouts), any_value);
        const bool settled =
            !layouts.empty() && value_of(layouts[0], request.prices) >= offer.bound * (1 - 1e-6);
        if (!settled && !offer.layouts.empty() && blank_.saw.family != Family::one_group) {
            layouts.push_back(refilled(layouts.empty() ? Layout{} : layouts[0], request, offer.work));
        }
        offer.layouts = best_layouts(std::move(layouts), request);
        return offer;
    }

    std::optional<std::vector<Layout>> enumerate(std::span<const int>, const EnumerationLimits&) override {
        return std::nullopt;
    }

private:
    /// Turning a layout over may move its waste onto the defects.
    std::vector<Layout> mirror_images(const Layout& layout) const {
        std::vector<Layout> images(blank_.defects.empty() ? 1 : 4, layout);
        for (std::size_t image = 0; image < images.size(); ++image) {
            for (Piece& piece : images[image]) {
                const Box box = box_of(blank_, piece);
                if (image % 2 == 1) piece.x = blank_.length - high(box, Axis::x);
                if (image / 2 == 1) piece.y = blank_.width - high(box, Axis::y);
            }
        }
        return images;
    }

    double value_in(const CutTree& tree, const Request& request) const {
        double value = 0;
        for (const CutTree::Leaf& leaf : tree.leaves()) value += request.prices[leaf.part];
        return value;
    }

    /// Adds pieces while any fits, roughly the most valuable first.
    void fill(CutTree& tree, const Request& request, Random& random, Work& work_left) const {
        std::vector<int> limits(request.limits.begin(), request.limits.end());
        for (const CutTree::Leaf& leaf : tree.leaves()) --limits[leaf.part];
        std::vector<std::pair<double, const Stance*>> order;
        for (const Stance& piece : pieces_) {
            if (request.prices[piece.part] > 0)
                order.emplace_back(request.prices[piece.part] * random.fraction(), &piece);
        }
        std::ranges::sort(order, std::greater{});
        for (const auto& [rank, piece] : order) {
            for (int n = static_cast<int>(tree.slots().size());
                 n-- > 0 && limits[piece->part] > 0 && work_left > 0;) {
                work_left -= 4;
                if (!CutTree::fits(tree.slots()[n], {piece->length, piece->width})) continue;
                work_left -= 200 + 100 * std::ssize(tree.leaves());
                if (!tree.insert(tree.slots()[n], *piece)) continue;
                --limits[piece->part];
                n = static_cast<int>(tree.slots().size());
            }
        }
    }

    /// Ruin and recreate on one sheet.
    Layout refilled(const Layout& start, const Request& request, Work& work) const {
        Random random{request.seed};
        const Work allowed = (request.effort == Effort::thorough ? 8 : 1) * work_per_ms;
        Work work_left = allowed;
        CutTree best = CutTree::from(blank_, start).value_or(CutTree{blank_, any_first_axis(blank_, random)});
        std::vector<int> removed;
        for (int round = 0; round < 400 && work_left > 0; ++round) {
            CutTree tree = random.chance(0.1) ? CutTree{blank_, any_first_axis(blank_, random)} : best;
            for (int n = round > 0 ? random.between(1, 3) : 0; n > 0 && !tree.leaves().empty(); --n) {
                tree.remove(random.below(tree.leaves().size()), random.between(1, 4), removed);
            }
            fill(tree, request, random, work_left);
            work_left -= 500 + 100 * std::ssize(tree.leaves());
            if (value_in(tree, request) >= value_in(best, request) && tree.layout()) best = std::move(tree);
        }
        work += allowed - work_left;
        return best.layout().value_or(Layout{});
    }

    Blank blank_;
    std::unique_ptr<Generator> plain_;
    std::vector<Stance> pieces_;
};

}  // namespace

std::unique_ptr<Generator> mended(const Blank& blank, std::unique_ptr<Generator> plain) {
    return std::make_unique<MendedGenerator>(blank, std::move(plain));
}

}  // namespace cutbridge
