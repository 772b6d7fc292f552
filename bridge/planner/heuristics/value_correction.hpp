// Sequential value correction (Belov and Scheithauer 2007): sequential plans are built again and again. Parts
// that ended up in wasteful patterns are worth more the next time, and so are placed while there is a choice.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "planner/columns/root_relaxation.hpp"
#include "planner/heuristics/working_plan.hpp"

namespace cutbridge::planner {

class ValueCorrector {
public:
    /// Every plan starts with `fixed`. Parts are at first worth their `prices`, or else their area.
    explicit ValueCorrector(SearchContext& search, Cutting fixed = {}, std::span<const double> prices = {});
    /// Offers the plan too. Nothing if some pieces found no place.
    std::optional<Cutting> build_plan() { return build_plan(search_.pricer); }
    std::optional<Cutting> build_plan(Pricer& pricer);

private:
    SearchContext& search_;
    Cutting fixed_;
    std::vector<double> worth_;
    std::vector<double> values_;
};

/// Over the whole job. For many parts its first plan has two stages, which are priced many times faster than
/// more.
class ValueCorrection final : public SearchMethod {
public:
    explicit ValueCorrection(SearchContext& search) : SearchMethod{search}, corrector_{search} {}
    static bool supports(const SearchContext& search) { return search.formulation.is_covering; }
    std::string_view name() const override { return "value correction"; }
    bool step() override;

private:
    ValueCorrector corrector_;
    bool is_first_ = true;
};

/// Over the pieces of a plan's worst sheets. A result of the same cost is kept if it has its waste in fewer
/// sheets, which brings a sheet nearer to being empty.
class ValueCorrectionLns final : public SearchMethod {
public:
    ValueCorrectionLns(SearchContext& search, WorkingPlan& plan) : SearchMethod{search}, plan_{plan} {}
    static bool supports(const SearchContext& search) { return search.formulation.is_covering; }
    std::string_view name() const override { return "value correction of worst sheets"; }
    bool is_ready() const override { return search_.incumbent.cutting != nullptr; }
    bool step() override;

private:
    WorkingPlan& plan_;
};

/// Over what is left when the relaxation is rounded down.
class ResidualValueCorrection final : public RootedMethod {
public:
    using RootedMethod::RootedMethod;
    static bool supports(const SearchContext& search) { return search.formulation.is_covering; }
    std::string_view name() const override { return "value correction of the residual"; }
    bool step() override;
};

}  // namespace cutbridge::planner
