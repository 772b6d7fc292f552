#include "generators/one_group/generator.hpp"

#include "generators/limited/sheet_generator.hpp"
#include "generators/one_group/grid.hpp"

namespace cutbridge {
namespace {

class OneGroupGenerator final : public limited::SheetGenerator {
public:
    explicit OneGroupGenerator(Blank sheet) : SheetGenerator{std::move(sheet), Family::one_group} {}

    std::string_view name() const override { return "one-group"; }

    std::optional<std::vector<Layout>> enumerate(std::span<const int> limits,
                                                 const EnumerationLimits& most) override {
        return checkerboard::every_grid(blank(), limits, most);
    }

private:
    void search(const Request& request, std::span<const limited::PricedStance> wanted,
                limited::Harvest& harvest) const override {
        const bool quick = request.effort == Effort::quick;
        const bool scarce = limited::is_scarce(blank(), wanted, request.limits);
        const std::vector<Stance> usable(wanted.begin(), wanted.end());
        checkerboard::Rack rack{blank(), wanted, request.limits};
        const auto without_limits = [&](const Request& relaxed, Work allowance) {
            return checkerboard::best_grid(blank(), usable, relaxed, rack, harvest,
                                           harvest.spent() + allowance);
        };

        // Grids that repeat the best piece say little where there is only a handful of it.
        if (!quick || !scarce) {
            harvest.lower_bound_to(without_limits(request, quick ? 250'000 : 80 * work_per_ms).bound);
        }
        if (harvest.settled()) return;

        const Work allowance = quick ? (scarce ? 350'000 : 150'000) : 4 * work_per_ms;
        checkerboard::search_grids(blank(), rack, request.seed, harvest, harvest.spent() + allowance);
        if (quick) return;

        limited::tighten(blank(), request, wanted, harvest, 30 * work_per_ms,
                         [&](const Request& relaxed) { return without_limits(relaxed, 20 * work_per_ms); });
    }
};

}  // namespace

std::unique_ptr<Generator> one_group_generator(const Blank& blank) {
    return std::make_unique<OneGroupGenerator>(blank);
}

}  // namespace cutbridge
