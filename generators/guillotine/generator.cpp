#include "generators/guillotine/generator.hpp"

#include "generators/free/measures.hpp"
#include "generators/guillotine/search.hpp"
#include "generators/guillotine/wang.hpp"
#include "generators/limited/sheet_generator.hpp"

namespace cutbridge {
namespace {

class GuillotineGenerator final : public limited::SheetGenerator {
public:
    explicit GuillotineGenerator(Blank sheet) : SheetGenerator{std::move(sheet), Family::guillotine} {}

    std::string_view name() const override { return "guillotine"; }

    std::optional<std::vector<Layout>> enumerate(std::span<const int> limits,
                                                 const EnumerationLimits& most) override {
        return wang_builds(blank(), limits, most);
    }

private:
    void search(const Request& request, std::span<const limited::PricedStance> wanted,
                limited::Harvest& harvest) const override {
        using any_depth::Table;
        const bool quick = request.effort == Effort::quick;
        const bool scarce = limited::is_scarce(blank(), wanted, request.limits);
        const std::vector<Stance> usable(wanted.begin(), wanted.end());
        const Count most_pieces = any_depth::pieces_worth_listing(request.limits);

        std::optional<Table> table;
        if (!quick || !scarce) {
            const Work allowance = quick ? 400'000 : (scarce ? 25 : 90) * work_per_ms;
            table = Table::make(blank(), usable, request, allowance, harvest);
        }
        if (table) harvest.lower_bound_to(table->offer_to(harvest, most_pieces).bound);
        if (harvest.settled()) return;

        if (scarce) table.reset();
        const Work allowance = quick ? (table ? 150'000 : 350'000) : 6 * work_per_ms;
        any_depth::search_cuts(blank(), request, wanted, table, harvest, harvest.spent() + allowance);
        if (quick || harvest.settled()) return;

        free_form::bound_any_layout(blank(), request, usable, harvest);
        limited::tighten(blank(), request, wanted, harvest, 40 * work_per_ms, [&](const Request& relaxed) {
            const auto cheaper = Table::make(blank(), usable, relaxed, 25 * work_per_ms, harvest);
            return cheaper ? cheaper->offer_to(harvest, most_pieces) : limited::Relaxed{};
        });
    }
};

}  // namespace

std::unique_ptr<Generator> guillotine_generator(const Blank& blank) {
    return std::make_unique<GuillotineGenerator>(blank);
}

}  // namespace cutbridge
