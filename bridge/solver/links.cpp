#include "solver/links.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "job/error.hpp"

namespace cutbridge {
namespace {

template <class Thing>
std::vector<std::string> ids_in(const std::vector<Thing>& things) {
    std::vector<std::string> ids;
    ids.reserve(things.size());
    for (const Thing& thing : things) ids.push_back(thing.id);
    return ids;
}

/// Where `family[id]` stands among the rows or variables, for each id; -1 where it does not.
template <class Named>
std::vector<int> places_of(const std::vector<Named>& all, std::string_view family,
                           const std::vector<std::string>& ids) {
    std::unordered_map<std::string, int> place;
    for (std::size_t k = 0; k < all.size(); ++k) {
        const std::string_view name = all[k].name;
        if (family_of(name) != family || name == family) continue;
        place[mathprog::unquoted(name.substr(family.size() + 1, name.size() - family.size() - 2))] =
            static_cast<int>(k);
    }
    std::vector<int> places;
    places.reserve(ids.size());
    for (const std::string& id : ids) places.push_back(place.contains(id) ? place[id] : -1);
    return places;
}

struct LinkForm {
    std::string_view row;
    std::string_view variable;
    bool equality = false;
    std::string_view statement;
};

constexpr LinkForm made_link{
    "link_made", "made", false,
    "s.t. link_made{i in PARTS}: made[i] <= sum{p in PATTERNS_WITH[i]} pieces[i,p] * cut[p];"};
constexpr LinkForm used_link{"link_used", "used", true,
                             "s.t. link_used{s in STOCK}: used[s] = sum{p in PATTERNS_ON[s]} cut[p];"};
constexpr LinkForm complex_link{
    "link_complex", "complex_used", true,
    "s.t. link_complex{s in STOCK}: complex_used[s] = sum{p in PATTERNS_ON[s]: p in COMPLEX} cut[p];"};

constexpr LinkForm roll_link{"link_roll_length", "roll_length_used", true,
                             "s.t. link_roll_length{s in ROLLS}: roll_length_used[s] = sum{p in "
                             "PATTERNS_ON[s]} roll_length_taken[p] * cut[p];"};

/// A row can look right only because no pattern at hand shows the change, so its words are checked too.
bool keeps_to_its_words(const mathprog::Statement& row, const LinkForm& form, const JoinedModel& model) {
    return std::ranges::all_of(row.body(), [&](const mathprog::Token& token) {
        const std::string& word = token.text;
        if (token.kind == mathprog::TokenKind::number) return word == "0";
        if (token.kind == mathprog::TokenKind::string) return false;
        if (word == "COMPLEX") return form.row == complex_link.row;
        if (word == "ROLLS" || word == "roll_length_taken") return form.row == roll_link.row;
        if (word == "pieces" || word == "PATTERNS_WITH") return form.row == made_link.row;
        // A name that is declared only after the row is one of the row's own indexes.
        const mathprog::Statement* declaration = model.find(word);
        return declaration == nullptr || declaration > &row || describes_patterns(word) || word == "PARTS" ||
               word == "STOCK" || word == "cut" || word == form.variable;
    });
}

/// Whether the row is `variable` <= or = the sum of `cuts`, written either way round.
bool says(const Row& row, int variable, std::vector<Term> cuts, bool equality) {
    const auto own = std::ranges::find(row.terms, variable, &Term::variable);
    if (own == row.terms.end() || own->coefficient == 0) return false;
    const double factor = own->coefficient;
    const double tight = factor > 0 ? row.upper : row.lower;
    const double loose = factor > 0 ? -row.lower : row.upper;
    cuts.push_back({variable, -1});
    std::ranges::sort(cuts, {}, &Term::variable);
    return tight == 0 && loose == (equality ? 0 : infinity) &&
           std::ranges::equal(row.terms, cuts, [&](const Term& has, const Term& wanted) {
               return has.variable == wanted.variable && has.coefficient == -factor * wanted.coefficient;
           });
}

/// Returns the linked variables.
std::vector<int> check_link(const LinkForm& form, const Program& program, const JoinedModel& model,
                            const std::vector<std::string>& ids, std::vector<std::vector<Term>> cuts) {
    const mathprog::Statement* statement = model.find(form.row);
    const auto refuse = [&](const std::string& name, std::string_view fault) {
        throw Error{
            Fault::bad_input,
            fmt::format(
                "{}: the linking row {} {}. New patterns are priced through it, so it must read:\n  {}",
                statement != nullptr ? statement->place() : model.file, name, fault, form.statement)};
    };
    if (statement == nullptr) refuse(std::string{form.row}, "is missing");
    if (!keeps_to_its_words(*statement, form, model)) refuse(std::string{form.row}, "has been altered");
    std::vector<int> variables = places_of(program.variables, form.variable, ids);
    const std::vector<int> rows = places_of(program.rows, form.row, ids);
    for (std::size_t k = 0; k < ids.size(); ++k) {
        if (rows[k] >= 0 && says(program.rows[rows[k]], variables[k], std::move(cuts[k]), form.equality))
            continue;
        refuse(fmt::format("{}[{}]", form.row, mathprog::quoted(ids[k])),
               rows[k] < 0 ? "is missing" : "has been altered");
    }
    return variables;
}

}  // namespace

Translation linked(Program program, const JoinedModel& model, const Job& job,
                   std::span<const Pattern> patterns) {
    std::vector<std::string> numbers;
    for (std::size_t p = 1; p <= patterns.size(); ++p) numbers.push_back(std::to_string(p));
    Translation translation{.cut = places_of(program.variables, "cut", numbers)};

    const bool counts_complex = model.find("complex_used") != nullptr;
    std::vector<std::vector<Term>> with(job.parts.size());
    std::vector<std::vector<Term>> on(job.stock.size());
    std::vector<std::vector<Term>> complex_on(job.stock.size());
    for (std::size_t p = 0; p < patterns.size(); ++p) {
        const int cut = translation.cut[p];
        for (const Share& share : yield_of(patterns[p].pieces)) {
            with[share.part].push_back({cut, static_cast<double>(share.pieces)});
        }
        on[patterns[p].stock].push_back({cut, 1});
        if (counts_complex && is_complex(job, patterns[p])) complex_on[patterns[p].stock].push_back({cut, 1});
    }
    translation.made = check_link(made_link, program, model, ids_in(job.parts), std::move(with));
    translation.used = check_link(used_link, program, model, ids_in(job.stock), std::move(on));
    if (counts_complex) {
        translation.complex_used =
            check_link(complex_link, program, model, ids_in(job.stock), std::move(complex_on));
    }
    std::vector<std::string> rolls;
    std::vector<std::vector<Term>> lengths_on;
    for (std::size_t stock = 0; stock < job.stock.size(); ++stock) {
        if (!job.stock[stock].roll) continue;
        rolls.push_back(job.stock[stock].id);
        std::vector<Term>& lengths = lengths_on.emplace_back();
        for (std::size_t p = 0; p < patterns.size(); ++p) {
            if (std::cmp_equal(patterns[p].stock, stock))
                lengths.push_back({translation.cut[p], in_units(length_taken(job, patterns[p]), job.unit())});
        }
    }
    if (!rolls.empty())
        translation.roll_length_used = check_link(roll_link, program, model, rolls, std::move(lengths_on));
    if (program.objective_name.empty()) {
        throw Error{Fault::bad_input,
                    model.file + ": the model has no objective: add `minimize` or `maximize`"};
    }
    translation.program = std::move(program);
    return translation;
}

std::string_view family_of(std::string_view name) {
    return name.substr(0, name.find('['));
}

std::vector<int> rows_by_part(const Program& program, std::string_view family, const Job& job) {
    return places_of(program.rows, family, ids_in(job.parts));
}

std::vector<int> rows_by_stock(const Program& program, std::string_view family, const Job& job) {
    return places_of(program.rows, family, ids_in(job.stock));
}

}  // namespace cutbridge
