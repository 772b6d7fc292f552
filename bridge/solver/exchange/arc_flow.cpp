#include "solver/exchange/arc_flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "job/error.hpp"

namespace cutbridge {
namespace {

constexpr std::size_t most_flow_arcs = 1'000'000;

/// A material and a position.
using FlowNode = std::pair<int, Length>;

[[noreturn]] void refuse_arc_flow(const std::string& what) {
    throw Error{Fault::bad_input,
                fmt::format("the arc-flow formulation cannot express {}. Use --formulation patterns.", what)};
}

/// A material goes by the index of its first stock.
FlowNode end_of_bar(const Job& job, const Stock& stock) {
    const auto first = std::ranges::find(job.stock, stock.material, &Stock::material);
    return {static_cast<int>(first - job.stock.begin()), usable_area(job, stock).length + job.saw.kerf};
}

/// The parts that may be made of the material, the longest first.
std::vector<int> parts_by_length(const Job& job, const Stock& stock) {
    std::vector<int> parts(job.parts.size());
    std::iota(parts.begin(), parts.end(), 0);
    std::erase_if(parts,
                  [&](int i) { return !suits(job.parts[i], stock) || job.parts[i].max_quantity == 0; });
    std::ranges::sort(parts, {}, [&](int i) { return std::pair{-job.parts[i].length, i}; });
    return parts;
}

/// A limit that no bar could exceed anyway is no obstacle.
void check_limits_idle(const Job& job, const std::vector<int>& parts, Length room) {
    std::set<Length> sizes;
    for (const int i : parts) {
        const Part& part = job.parts[i];
        const Count fit = room / (part.length + job.saw.kerf);
        if (part.max_per_sheet && *part.max_per_sheet < std::min(fit, part.max_quantity.value_or(fit))) {
            refuse_arc_flow(fmt::format("max_per_sheet (part {})", part.id));
        }
        sizes.insert(part.length + job.saw.kerf);
    }
    int lengths = 0;
    for (const Length size : sizes) {
        room -= size;
        if (room < 0) break;
        ++lengths;
    }
    if (lengths > job.saw.max_lengths_per_strip.value_or(lengths))
        refuse_arc_flow("saw.max_lengths_per_strip");
}

/// Pieces lie longest first, so an arc starts only where longer pieces and enough of its own kind can end.
void add_material_arcs(std::vector<ArcFlow::Arc>& arcs, const Job& job, int material) {
    std::set<Length> ends;
    for (const Stock& stock : job.stock) {
        const FlowNode end = end_of_bar(job, stock);
        if (end.first == material && end.second > 0) ends.insert(end.second);
    }
    if (ends.empty()) return;
    const Length room = *ends.rbegin();
    const std::vector<int> parts = parts_by_length(job, job.stock[material]);
    check_limits_idle(job, parts, room);

    std::set<Length> nodes{0};
    for (const int i : parts) {
        const Part& part = job.parts[i];
        const Length size = part.length + job.saw.kerf;
        const Count wanted =
            job.objective == Objective::cost ? part.quantity : part.max_quantity.value_or(room / size);
        // For each node that this part reaches, the fewest of its pieces that lead there.
        std::map<Length, Count> copies;
        for (const Length node : nodes) copies.emplace_hint(copies.end(), node, 0);
        for (auto at = copies.begin(); at != copies.end() && at->first + size <= room; ++at) {
            if (at->second >= wanted) continue;
            arcs.push_back({material, at->first, at->first + size, i});
            copies.emplace(at->first + size, at->second + 1);
            nodes.insert(at->first + size);
            if (arcs.size() > most_flow_arcs) {
                refuse_arc_flow(fmt::format("this job in {} arcs: its lengths are too fine", most_flow_arcs));
            }
        }
    }
    nodes.erase(0);
    for (const Length end : ends) nodes.insert(end);
    // Waste runs to the end of the shortest bar that holds the node, and from there to longer ones.
    for (const Length node : nodes) {
        if (node < room) arcs.push_back({material, node, *ends.upper_bound(node), -1});
    }
}

Program flow_program(const Job& job, const std::vector<ArcFlow::Arc>& arcs, Translation& indexes) {
    const bool waste = job.objective == Objective::waste;
    Program program{waste ? "total_waste" : "total_cost"};
    const auto add = [&](std::vector<int>& family, Variable variable) {
        family.push_back(static_cast<int>(program.variables.size()));
        program.variables.push_back(std::move(variable));
        return family.back();
    };
    const auto most = [](std::optional<Count> limit) {
        return limit ? static_cast<double>(*limit) : infinity;
    };
    const auto place = [&](Length position) { return decimal(position, job.unit()); };

    std::map<FlowNode, std::vector<Term>> balance;
    std::vector<std::vector<Term>> pieces(job.parts.size());
    for (const ArcFlow::Arc& arc : arcs) {
        const std::string name = arc.part < 0
                                     ? fmt::format("waste[{},{}]", arc.material + 1, place(arc.from))
                                     : fmt::format("piece[{},{}]", job.parts[arc.part].id, place(arc.from));
        const int flow = add(indexes.cut, {name, 0, infinity, true, 0});
        if (arc.from > 0) balance[{arc.material, arc.from}].push_back({flow, -1});
        balance[{arc.material, arc.to}].push_back({flow, 1});
        if (arc.part >= 0) pieces[arc.part].push_back({flow, -1});
    }
    for (std::size_t i = 0; i < job.parts.size(); ++i) {
        const Part& part = job.parts[i];
        const int made =
            add(indexes.made, {fmt::format("made[{}]", part.id), static_cast<double>(part.quantity),
                               most(part.max_quantity), true, waste ? -extent(job, part) : 0});
        pieces[i].push_back({made, 1});
        program.rows.push_back({fmt::format("yield[{}]", part.id), -infinity, 0, std::move(pieces[i])});
    }
    for (const Stock& stock : job.stock) {
        const int used = add(indexes.used, {fmt::format("used[{}]", stock.id), 0, most(stock.available), true,
                                            waste ? extent(job, stock) : stock.cost});
        balance[end_of_bar(job, stock)].push_back({used, -1});
    }
    for (auto& [node, terms] : balance) {
        program.rows.push_back(
            {fmt::format("flow[{},{}]", node.first + 1, place(std::max<Length>(node.second, 0))), 0, 0,
             std::move(terms)});
    }
    return program;
}

}  // namespace

ArcFlow arc_flow(const Job& job) {
    for (const Stock& stock : job.stock) {
        if (stock.is_sheet()) refuse_arc_flow(fmt::format("sheets (stock {} has a width)", stock.id));
        if (stock.roll) refuse_arc_flow(fmt::format("rolls (stock {})", stock.id));
        if (job.saw.min_scrap > 0) refuse_arc_flow("saw.min_scrap");
        if (!stock.defects.empty()) refuse_arc_flow(fmt::format("defects (stock {})", stock.id));
    }
    ArcFlow model;
    for (int s = 0; s < std::ssize(job.stock); ++s) {
        if (end_of_bar(job, job.stock[s]).first == s) add_material_arcs(model.arcs, job, s);
    }
    model.translation.program = flow_program(job, model.arcs, model.translation);
    return model;
}

std::vector<double> flow_of(const Job& job, const ArcFlow& model, const Cutting& cutting) {
    std::map<std::pair<FlowNode, int>, std::size_t> leaving;
    for (std::size_t k = 0; k < model.arcs.size(); ++k)
        leaving[{{model.arcs[k].material, model.arcs[k].from}, model.arcs[k].part}] = k;
    std::vector<double> values(model.translation.program.variables.size());
    for (const PlannedPattern& bar : cutting) {
        std::vector<int> parts;
        for (const Piece& piece : bar.pieces) parts.push_back(piece.part);
        std::ranges::sort(parts, {}, [&](int i) { return std::pair{-job.parts[i].length, i}; });
        const FlowNode end = end_of_bar(job, job.stock[bar.stock]);
        const auto count = static_cast<double>(bar.count);
        FlowNode node{end.first, 0};
        for (std::size_t k = 0; k < parts.size() || node != end; ++k) {
            const auto arc = leaving.find({node, k < parts.size() ? parts[k] : -1});
            if (arc == leaving.end()) return {};
            values[model.translation.cut[arc->second]] += count;
            if (k < parts.size()) values[model.translation.made[parts[k]]] += count;
            node.second = model.arcs[arc->second].to;
        }
        values[model.translation.used[bar.stock]] += count;
    }
    return values;
}

Cutting bars_in(const Job& job, const ArcFlow& model, std::span<const double> values) {
    std::vector<Count> flow;
    std::map<FlowNode, std::vector<std::size_t>> arriving;
    for (std::size_t k = 0; k < model.arcs.size(); ++k) {
        flow.push_back(std::llround(values[model.translation.cut[k]]));
        if (flow[k] > 0) arriving[{model.arcs[k].material, model.arcs[k].to}].push_back(k);
    }
    Cutting cutting;
    for (int s = 0; s < std::ssize(job.stock); ++s) {
        for (Count left = std::llround(values[model.translation.used[s]]); left > 0;) {
            PlannedPattern bar{{s, {}, {"arc-flow", 0}}, left};
            std::vector<std::size_t> path;
            FlowNode node = end_of_bar(job, job.stock[s]);
            do {
                std::vector<std::size_t>& arcs = arriving[node];
                while (!arcs.empty() && flow[arcs.back()] == 0) arcs.pop_back();
                if (arcs.empty()) {
                    throw Error{Fault::check_failed,
                                fmt::format("no flow leads to some bars of {}", job.stock[s].id)};
                }
                path.push_back(arcs.back());
                bar.count = std::min(bar.count, flow[arcs.back()]);
                node.second = model.arcs[arcs.back()].from;
            } while (node.second > 0);
            Length x = usable_area(job, job.stock[s]).x;
            std::ranges::reverse(path);
            for (const std::size_t k : path) {
                flow[k] -= bar.count;
                const ArcFlow::Arc& arc = model.arcs[k];
                if (arc.part < 0) continue;
                bar.pieces.push_back({arc.part, x, 0, false});
                x += arc.to - arc.from;
            }
            left -= bar.count;
            cutting.push_back(std::move(bar));
        }
    }
    return cutting;
}

}  // namespace cutbridge
