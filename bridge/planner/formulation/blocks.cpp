#include "planner/formulation/blocks.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "planner/columns/blanks.hpp"
#include "planner/formulation/presolve.hpp"
#include "planner/formulation/totals.hpp"

namespace cutbridge::planner {
namespace {

/// The variables and rows of one block, by their indexes in the whole program.
struct Component {
    std::vector<int> parts;
    std::vector<int> stock;
    std::vector<int> own;
    std::vector<int> rows;
};

/// Joins the materials and the model's own variables that share a row. Fixed own variables, parts that are
/// not made and stock that cannot be used are in no component.
std::vector<Component> components_of(const Formulation& whole, const Program& program) {
    const Materials materials{whole.job};
    std::vector<int> node_of = materials.of_part;
    while (std::ssize(node_of) < whole.first_own())
        node_of.insert(node_of.end(), materials.of_stock.begin(), materials.of_stock.end());
    std::vector<int> parent(materials.count);
    while (node_of.size() < program.variables.size()) {
        node_of.push_back(static_cast<int>(parent.size()));
        parent.emplace_back();
    }
    std::iota(parent.begin(), parent.end(), 0);
    const auto root_of = [&](int variable) {
        int node = node_of[variable];
        while (parent[node] != node) node = parent[node] = parent[parent[node]];
        return node;
    };
    for (const Row& row : program.rows) {
        for (const Term& term : row.terms) {
            const int root = root_of(row.terms[0].variable);
            parent[root_of(term.variable)] = root;
        }
    }

    std::vector<Component> components;
    std::vector<int> number(parent.size(), -1);
    for (int part = 0; part < whole.parts(); ++part) {
        if (program.variables[part].upper == 0) continue;
        int& mine = number[root_of(part)];
        if (mine < 0) mine = static_cast<int>(components.size());
        components.resize(std::max<std::size_t>(components.size(), mine + 1));
        components[mine].parts.push_back(part);
    }
    // What shares no row with any part makes one more component.
    const std::size_t rest = components.size();
    const auto component_of = [&](int variable) -> Component& {
        const int mine = number[root_of(variable)];
        if (mine < 0) components.resize(rest + 1);
        return components[mine < 0 ? rest : mine];
    };
    for (int stock = 0; stock < whole.stocks(); ++stock) {
        if (program.variables[whole.used(stock)].upper > 0)
            component_of(whole.used(stock)).stock.push_back(stock);
    }
    for (int j = whole.first_own(); j < std::ssize(program.variables); ++j) {
        if (!is_fixed(program.variables[j])) component_of(j).own.push_back(j);
    }
    for (int row = 0; row < std::ssize(program.rows); ++row)
        component_of(program.rows[row].terms[0].variable).rows.push_back(row);
    return components;
}

bool is_covering(const Formulation& whole, const Program& program, const Component& component) {
    const auto is_plain_stock = [&](int stock) {
        const Variable& complex = program.variables[whole.complex_used(stock)];
        const Variable& first = program.variables[whole.complex_used(component.stock[0])];
        const bool is_counted = whole.counts_complex && whole.job.stock[stock].is_sheet();
        return !whole.is_forced[stock] && !whole.job.stock[stock].roll &&
               whole.limits[stock].is_hereditary() && complex.cost == first.cost &&
               (!is_counted || complex.upper >= program.variables[whole.used(stock)].upper);
    };
    return component.rows.empty() && component.own.empty() && !whole.counts_runs() &&
           !whole.job.saw.max_open_stacks && std::ranges::all_of(component.stock, is_plain_stock) &&
           std::ranges::all_of(component.parts, [&](int part) { return is_fixed(program.variables[part]); });
}

/// Parts of one size become one if they `may_merge`, with the longer side as their length if they may turn.
void add_merged_parts(Block& block, const Job& job, const Program& program, const std::vector<int>& parts,
                      bool may_merge) {
    std::vector<Part>& merged = block.formulation.job.parts;
    std::map<std::tuple<Length, Length, bool, int>, std::size_t> place_of;
    for (const int index : parts) {
        const Part& part = job.parts[index];
        const Count quantity = count_of(program.variables[index].lower);
        const bool rotate = part.rotate && part.width > 0 && part.length != part.width;
        const bool turned = rotate && part.width > part.length;
        const Length length = turned ? part.width : part.length;
        const Length width = turned ? part.length : part.width;
        // A limit on one part is not a limit on another of its size.
        const bool limited = part.max_per_sheet && *part.max_per_sheet < quantity;
        const auto [place, is_new] =
            place_of.try_emplace({length, width, rotate, limited || !may_merge ? index : -1}, merged.size());
        if (is_new) {
            block.members.emplace_back();
            merged.push_back({.material = part.material,
                              .length = length,
                              .width = width,
                              .max_per_sheet = limited ? part.max_per_sheet : std::nullopt,
                              .rotate = rotate});
        }
        block.members[place->second].push_back({index, turned, quantity});
        merged[place->second].quantity += quantity;
    }
    for (const Part& part : merged) {
        const auto quantity = static_cast<double>(part.quantity);
        block.formulation.program.variables.push_back({{}, quantity, quantity, true});
    }
}

Block block_of(const Formulation& whole, const Program& program, const Component& component) {
    Block block{{.job = {.notation = {whole.job.unit()}, .saw = whole.job.saw},
                 .program = {program.objective_name},
                 .is_covering = is_covering(whole, program, component),
                 .model_file = whole.model_file},
                component.stock};
    Formulation& formulation = block.formulation;
    Job& job = formulation.job;
    std::vector<Variable>& variables = formulation.program.variables;
    formulation.caps_runs = whole.caps_runs;
    for (const int stock : component.stock) {
        formulation.limits.push_back(whole.limits[stock].renumbered(component.parts));
        if (whole.counts_runs())
            formulation.run_rules.push_back(whole.run_rules[stock].renumbered(component.parts));
    }
    std::map<int, int> place_of;
    const auto take = [&](int j) -> const Variable& {
        place_of[j] = static_cast<int>(variables.size());
        return variables.emplace_back(program.variables[j]);
    };

    if (formulation.is_covering) {
        add_merged_parts(block, whole.job, program, component.parts,
                         std::ranges::all_of(formulation.limits, &PatternLimits::empty));
    } else {
        for (const int part : component.parts) {
            job.parts.push_back(whole.job.parts[part]);
            block.members.push_back({{part, false, count_of(take(part).upper)}});
        }
    }
    for (const Variable& made : variables) formulation.useful.push_back(count_of(made.upper));
    for (const int index : component.stock) {
        const Variable& used = take(whole.used(index));
        Stock& stock = job.stock.emplace_back(whole.job.stock[index]);
        formulation.is_forced.push_back(whole.is_forced[index]);
        formulation.counts_complex |= whole.counts_complex && stock.is_sheet();
        if (!formulation.is_covering) continue;
        stock.cost = used.cost;
        stock.available = count_of(used.upper);
    }
    for (const int stock : component.stock)
        job.saw.complex_pattern_cost = take(whole.complex_used(stock)).cost;
    for (const int first : {whole.runs(0), whole.cycles(0)}) {
        for (std::size_t n = 0; n < formulation.run_rules.size(); ++n) take(first + component.stock[n]);
    }
    if (has_rolls(job)) formulation.length_unit = whole.length_unit;
    for (std::size_t n = 0; formulation.counts_lengths() && n < component.stock.size(); ++n)
        take(whole.length_used(component.stock[n]));
    std::ranges::for_each(component.own, take);
    for (const int index : component.rows) {
        for (Term& term : formulation.program.rows.emplace_back(program.rows[index]).terms)
            term.variable = place_of.at(term.variable);
    }
    formulation.step = step_of(formulation);
    return block;
}

void rename_piece(Piece& piece, int part, bool turned) {
    piece.part = part;
    piece.rotated ^= turned;
}

}  // namespace

std::optional<Decomposition> decompose(const Formulation& whole) {
    Program program = whole.program;
    if (!simplify(program)) return std::nullopt;
    if (whole.judged_rules || whole.expansion) {
        Block block{whole, std::vector<int>(whole.stocks())};
        std::iota(block.stock.begin(), block.stock.end(), 0);
        for (int part = 0; part < whole.parts(); ++part)
            block.members.push_back({{part, false, whole.useful[part]}});
        return Decomposition{{std::move(block)}};
    }

    for (int part = 0; part < whole.parts(); ++part) {
        if (whole.useful[part] < count_of(infinity))
            narrow(program.variables[part], 0, static_cast<double>(whole.useful[part]));
    }
    if (!presolve(program, yield_rows(whole))) return std::nullopt;
    for (int stock = 0; stock < whole.stocks(); ++stock) {
        if (program.variables[whole.used(stock)].upper > 0) continue;
        for (int j = whole.complex_used(stock); j < whole.first_own(); j += whole.stocks())
            narrow(program.variables[j], 0, 0);
    }
    if (!simplify(program)) return std::nullopt;

    Decomposition decomposition{.constant = program.constant};
    for (const Component& component : components_of(whole, program)) {
        Block block = block_of(whole, program, component);
        if (block.formulation.is_covering) {
            if (component.parts.empty()) continue;
            if (std::ranges::count(parts_that_fit(block.formulation.job, block.formulation.limits), false) >
                0)
                return std::nullopt;
        }
        decomposition.blocks.push_back(std::move(block));
    }
    return decomposition;
}

Cutting Block::to_whole(const Cutting& cutting) const {
    // For each size, the member whose pieces are being dealt, and how many of them are still to come.
    std::vector<std::size_t> current(members.size(), 0);
    std::vector<Count> left;
    for (const auto& of_size : members) left.push_back(of_size[0].quantity);

    Cutting whole;
    for (const PlannedPattern& planned : cutting) {
        const Yield yield = yield_of(planned.pieces);
        for (Count todo = planned.count; todo > 0; todo -= whole.back().count) {
            PlannedPattern& dealt = whole.emplace_back(planned);
            dealt.stock = stock[planned.stock];
            dealt.count = todo;
            for (const auto& [size, pieces] : yield) {
                if (members[size].size() > 1)
                    dealt.count = std::clamp<Count>(left[size] / pieces, 1, dealt.count);
            }
            for (Piece& piece : dealt.pieces) {
                const int size = piece.part;
                const Member& member = members[size][current[size]];
                rename_piece(piece, member.part, member.turned);
                left[size] -= dealt.count;
                if (left[size] == 0 && current[size] + 1 < members[size].size())
                    left[size] = members[size][++current[size]].quantity;
            }
        }
    }
    return whole;
}

Pattern Block::to_whole(Pattern pattern) const {
    std::map<int, Count> dealt;
    pattern.stock = stock[pattern.stock];
    for (Piece& piece : pattern.pieces) {
        Count place = dealt[piece.part]++;
        auto member = members[piece.part].begin();
        while (member + 1 != members[piece.part].end() && place >= member->quantity)
            place -= member++->quantity;
        rename_piece(piece, member->part, member->turned);
    }
    return pattern;
}

Cutting Block::from_whole(const Cutting& cutting) const {
    if (cutting.empty()) return {};
    std::map<int, std::pair<int, bool>> size_of;
    for (int size = 0; size < std::ssize(members); ++size) {
        for (const Member& member : members[size]) size_of[member.part] = {size, member.turned};
    }
    Cutting found;
    for (const PlannedPattern& planned : cutting) {
        const auto place = std::ranges::lower_bound(stock, planned.stock);
        if (place == stock.end() || *place != planned.stock) continue;
        PlannedPattern own = planned;
        own.stock = static_cast<int>(place - stock.begin());
        std::erase_if(own.pieces, [&](const Piece& piece) { return !size_of.contains(piece.part); });
        for (Piece& piece : own.pieces) {
            const auto [size, turned] = size_of[piece.part];
            rename_piece(piece, size, turned);
            piece.rotated &= formulation.job.parts[size].rotate;
        }
        if (!own.pieces.empty()) found.push_back(std::move(own));
    }
    return found;
}

}  // namespace cutbridge::planner
