#include "generators/wrappers/team.hpp"

#include <algorithm>
#include <iterator>

#include "generators/layouts.hpp"

namespace cutbridge {
namespace {

class GeneratorTeam final : public Generator {
public:
    GeneratorTeam(Generators leaders, Generators scouts)
        : leaders_{std::move(leaders)}, scouts_{std::move(scouts)} {}

    std::string_view name() const override { return leaders_.front()->name(); }

    Offer price(const Request& request) override {
        Offer all;
        const auto ask = [&](Generator& generator) {
            Offer offer = generator.price(request);
            std::ranges::move(offer.layouts, std::back_inserter(all.layouts));
            all.work += offer.work;
            return offer.bound;
        };
        for (const auto& scout : scouts_) ask(*scout);
        for (const auto& leader : leaders_) all.bound = std::max(all.bound, ask(*leader));
        all.layouts = best_layouts(std::move(all.layouts), request);
        return all;
    }

    std::optional<std::vector<Layout>> enumerate(std::span<const int> limits,
                                                 const EnumerationLimits& most) override {
        return enumerate_all(leaders_, limits, most);
    }

private:
    Generators leaders_;
    Generators scouts_;
};

}  // namespace

std::unique_ptr<Generator> team_of(Generators leaders, Generators scouts) {
    return std::make_unique<GeneratorTeam>(std::move(leaders), std::move(scouts));
}

std::optional<std::vector<Layout>> enumerate_all(std::span<const std::unique_ptr<Generator>> generators,
                                                 std::span<const int> limits, const EnumerationLimits& most) {
    std::vector<Layout> all;
    for (const auto& generator : generators) {
        auto found = generator->enumerate(limits, most);
        if (!found) return std::nullopt;
        std::ranges::move(*found, std::back_inserter(all));
    }
    return all;
}

}  // namespace cutbridge
