#include "generators/free/generator.hpp"

#include "generators/free/measures.hpp"
#include "generators/free/search.hpp"
#include "generators/limited/sheet_generator.hpp"
#include "generators/listing/every_layout.hpp"

namespace cutbridge {
namespace {

class FreeGenerator final : public limited::SheetGenerator {
public:
    explicit FreeGenerator(Blank sheet) : SheetGenerator{std::move(sheet), Family::free} {}

    std::string_view name() const override { return "free"; }

    std::optional<std::vector<Layout>> enumerate(std::span<const int> limits,
                                                 const EnumerationLimits& most) override {
        return every_layout(blank(), limits, most);
    }

private:
    void search(const Request& request, std::span<const limited::PricedStance> wanted,
                limited::Harvest& harvest) const override {
        const bool quick = request.effort == Effort::quick;
        const std::vector<Stance> usable(wanted.begin(), wanted.end());
        if (!quick) free_form::bound_any_layout(blank(), request, usable, harvest);

        if (!limited::is_scarce(blank(), wanted, request.limits)) {
            const Work allowance = quick ? 150'000 : 40 * work_per_ms;
            const auto table = any_depth::Table::make(blank(), usable, request, allowance, harvest);
            if (table && table->is_exact()) {
                // The table's own bound holds for guillotine layouts only.
                table->offer_to(harvest, any_depth::pieces_worth_listing(request.limits));
                free_form::search_pinwheels(*table, request, harvest, harvest.spent() + allowance / 3);
            }
        }
        if (harvest.settled()) return;
        const Work allowance = quick ? 300'000 : 6 * work_per_ms;
        free_form::search_skylines(blank(), request, wanted, harvest, harvest.spent() + allowance);
    }
};

}  // namespace

std::unique_ptr<Generator> free_generator(const Blank& blank) {
    return std::make_unique<FreeGenerator>(blank);
}

}  // namespace cutbridge
