#include "generators/families.hpp"

#include <memory>
#include <utility>

#include "generators/bar.hpp"
#include "generators/guillotine/generator.hpp"
#include "generators/limits/generator.hpp"
#include "generators/non_guillotine/generator.hpp"
#include "generators/one_group/generator.hpp"
#include "generators/staged/generator.hpp"
#include "generators/wrappers/coarsening.hpp"
#include "generators/wrappers/composite.hpp"
#include "generators/wrappers/enumerating.hpp"
#include "generators/wrappers/recalling.hpp"
#include "generators/wrappers/repairing.hpp"

namespace cutbridge {
namespace {

/// A generator for the patterns that `saw` allows on the blank without its defects. Where that relaxes the
/// blank's own rules, its layouts are repaired.
std::unique_ptr<Generator> for_saw(const Blank& blank, const SawRules& saw, const MakeGenerator& make) {
    Blank relaxed = blank;
    relaxed.defects.clear();
    relaxed.scrap.reset();
    relaxed.saw = saw;
    auto generator = with_coarsening(relaxed, make);
    const bool needs_repair = !blank.defects.empty() || blank.scrap ||
                              saw.max_lengths_per_strip != blank.saw.max_lengths_per_strip ||
                              saw.max_strip != blank.saw.max_strip;
    return needs_repair ? with_repair(blank, std::move(generator)) : std::move(generator);
}

void add_staged(Generators& generators, const Blank& blank, const SawRules& saw) {
    for (const Axis axis : strip_axes(saw.first_cut)) {
        generators.push_back(
            for_saw(blank, saw, [axis](const Blank& relaxed) { return staged_generator(relaxed, axis); }));
    }
}

/// `covering` and `auxiliary` are as for `composite_of`.
void add_sheet_generators(const Blank& blank, Generators& covering, Generators& auxiliary) {
    const Family family = blank.saw.family;
    if (family == Family::one_group) {
        covering.push_back(for_saw(blank, blank.saw, one_group_generator));
        return;
    }
    SawRules two_stage = blank.saw;
    two_stage.family = Family::two_stage;
    // Pieces of one width can always be laid in strips of that width, so more stages add nothing.
    if (family == Family::two_stage || blank.saw.one_width_per_sheet) {
        add_staged(covering, blank, two_stage);
        return;
    }
    two_stage.exact = false;
    if (blank.saw.max_lengths_per_strip) add_staged(auxiliary, blank, two_stage);

    SawRules saw = blank.saw;
    saw.max_lengths_per_strip.reset();
    saw.family = Family::three_stage;
    if (family == Family::three_stage) {
        add_staged(covering, blank, saw);
        return;
    }
    saw.exact = false;
    if (!saw.max_strip) saw.first_cut = FirstCut::any;
    add_staged(auxiliary, blank, saw);
    saw.max_strip.reset();
    saw.family = Family::guillotine;
    (family == Family::guillotine ? covering : auxiliary)
        .push_back(for_saw(blank, saw, guillotine_generator));
    saw.family = Family::free;
    if (family == Family::free) covering.push_back(for_saw(blank, saw, free_generator));
}

}  // namespace

Generators generators_for(Blank blank) {
    Generators generators;
    if (!blank.limits.empty()) {
        Blank relaxed = blank;
        relaxed.limits = {};
        generators.push_back(with_limits(blank, composite_of(generators_for(std::move(relaxed)), {})));
        return generators;
    }
    if (!blank.is_sheet) {
        Blank relaxed = blank;
        relaxed.scrap.reset();
        generators.push_back(blank.scrap
                                 ? with_repair(blank, bar_generator(relaxed))
                                 : with_enumeration(blank, bar_generator(blank), !blank.defects.empty()));
        return generators;
    }
    if (!blank.saw.cuts_strips()) {
        blank.saw.max_strip.reset();
        blank.saw.max_lengths_per_strip.reset();
        blank.saw.one_width_per_sheet = false;
    }
    Generators covering;
    Generators auxiliary;
    add_sheet_generators(blank, covering, auxiliary);
    // Without defects or auxiliary generators, each direction of the first cut stays a generator of its own,
    // so that they can run at the same time.
    if (auxiliary.empty() && blank.defects.empty() && blank.saw.family != Family::one_group) {
        for (auto& generator : covering)
            generators.push_back(with_enumeration(blank, std::move(generator), false));
    } else {
        generators.push_back(with_enumeration(
            blank, with_recall(blank, composite_of(std::move(covering), std::move(auxiliary))), true));
    }
    return generators;
}

}  // namespace cutbridge
