#include "generators/families.hpp"

#include "generators/bar.hpp"
#include "generators/free/generator.hpp"
#include "generators/guillotine/generator.hpp"
#include "generators/one_group/generator.hpp"
#include "generators/staged/generator.hpp"
#include "generators/wrappers/coarse.hpp"
#include "generators/wrappers/listed.hpp"
#include "generators/wrappers/mended.hpp"
#include "generators/wrappers/team.hpp"

namespace cutbridge {
namespace {

/// A generator for the patterns that `saw` allows on the blank without its defects, mended where that is
/// more than the blank's own rules allow.
std::unique_ptr<Generator> for_saw(const Blank& blank, const SawRules& saw, const MakeGenerator& make) {
    Blank plain = blank;
    plain.defects.clear();
    plain.saw = saw;
    auto generator = on_workable_grid(plain, make);
    const bool allows_more =
        !blank.defects.empty() || saw.max_lengths_per_strip != blank.saw.max_lengths_per_strip;
    return allows_more ? mended(blank, std::move(generator)) : std::move(generator);
}

void add_staged(Generators& generators, const Blank& blank, const SawRules& saw) {
    for (const Axis axis : strip_axes(saw.first_cut)) {
        generators.push_back(
            for_saw(blank, saw, [axis](const Blank& plain) { return staged_generator(plain, axis); }));
    }
}

void add_sheet_generators(const Blank& blank, Generators& leaders, Generators& scouts) {
    const Family family = blank.saw.family;
    if (family == Family::one_group) {
        leaders.push_back(for_saw(blank, blank.saw, one_group_generator));
        return;
    }
    SawRules two_stage = blank.saw;
    two_stage.family = Family::two_stage;
    // Pieces of one width can always be laid in strips of that width, so more stages add nothing.
    if (family == Family::two_stage || blank.saw.one_width_per_sheet) {
        add_staged(leaders, blank, two_stage);
        return;
    }
    two_stage.exact = false;
    if (blank.saw.max_lengths_per_strip) add_staged(scouts, blank, two_stage);

    SawRules saw = blank.saw;
    saw.max_lengths_per_strip.reset();
    saw.family = Family::three_stage;
    if (family == Family::three_stage) {
        add_staged(leaders, blank, saw);
        return;
    }
    saw.exact = false;
    saw.first_cut = FirstCut::any;
    add_staged(scouts, blank, saw);
    saw.family = Family::guillotine;
    (family == Family::guillotine ? leaders : scouts).push_back(for_saw(blank, saw, guillotine_generator));
    saw.family = Family::free;
    if (family == Family::free) leaders.push_back(for_saw(blank, saw, free_generator));
}

}  // namespace

Generators generators_for(Blank blank) {
    Generators generators;
    if (!blank.is_sheet) {
        generators.push_back(listed(blank, bar_generator(blank), !blank.defects.empty()));
        return generators;
    }
    if (blank.saw.family == Family::one_group || blank.saw.family == Family::free) {
        blank.saw.max_lengths_per_strip.reset();
        blank.saw.one_width_per_sheet = false;
    }
    Generators leaders;
    Generators scouts;
    add_sheet_generators(blank, leaders, scouts);
    // Each direction of a plain staged saw stands alone, so that they can run at the same time.
    if (scouts.empty() && blank.defects.empty() && blank.saw.family != Family::one_group) {
        for (auto& leader : leaders) generators.push_back(listed(blank, std::move(leader), false));
    } else {
        generators.push_back(listed(blank, team_of(std::move(leaders), std::move(scouts)), true));
    }
    return generators;
}

}  // namespace cutbridge
