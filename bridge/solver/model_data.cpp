// The job and its patterns as a MathProg data section.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "job/error.hpp"
#include "solver/job_statement_data.hpp"
#include "solver/job_statements.hpp"
#include "solver/joined_model.hpp"

namespace cutbridge {
namespace {

using mathprog::Statement;

/// A declaration that computes its own value takes no data.
bool is_computed(const Statement& declaration) {
    return mathprog::mentions(declaration.body(), ":=");
}

/// Writes only what the model declares, so that an analyst may delete what they do not need.
class DataWriter {
public:
    explicit DataWriter(const JoinedModel& model) : model_{model} {}

    bool wants(std::string_view name) const {
        const Statement* declaration = model_.find(name);
        return declaration != nullptr && !is_computed(*declaration) &&
               std::ranges::find(model_.names_in_data, name) == model_.names_in_data.end();
    }

    /// Errors in a block are blamed on the declaration that does not fit it.
    void write(std::string_view name, const std::string& block) {
        if (!wants(name)) return;
        data.text += block;
        data.places.insert(data.places.end(), std::ranges::count(block, '\n'), model_.find(name)->place());
    }

    template <class Thing, class ValueOf>
    void param(std::string_view name, const std::vector<Thing>& things, const ValueOf& value_of) {
        std::string block = fmt::format("param {} :=", name);
        for (const Thing& thing : things) {
            if (const auto value = std::optional{value_of(thing)}) {
                block += fmt::format("\n  {} {}", mathprog::quoted(thing.id), *value);
            }
        }
        write(name, block + ";\n\n");
    }

    PlacedText data{"data;\n\n", {"", ""}};

private:
    const JoinedModel& model_;
};

template <class Thing>
std::string id_set(std::string_view name, const std::vector<Thing>& things) {
    std::string block = fmt::format("set {} :=", name);
    for (const Thing& thing : things) block += "\n  " + mathprog::quoted(thing.id);
    return block + ";\n\n";
}

std::string pattern_set(const std::string& name, const std::vector<int>& numbers) {
    std::string block = fmt::format("set {} :=", name);
    for (std::size_t k = 0; k < numbers.size(); ++k) {
        block += (k % 20 == 19 ? "\n  " : " ") + std::to_string(numbers[k]);
    }
    return block + ";\n";
}

void write_job(DataWriter& out, const Job& job) {
    out.write("PARTS", id_set("PARTS", job.parts));
    out.write("STOCK", id_set("STOCK", job.stock));
    out.param("quantity", job.parts, [](const Part& part) { return part.quantity; });
    out.param("max_quantity", job.parts, [](const Part& part) { return part.max_quantity; });
    out.param("part_size", job.parts, [&](const Part& part) { return extent(job, part); });
    out.param("available", job.stock, [](const Stock& stock) { return stock.available; });
    out.param("cost", job.stock, [](const Stock& stock) { return stock.cost; });
    out.param("stock_size", job.stock, [&](const Stock& stock) { return extent(job, stock); });
    out.write("complex_cost", fmt::format("param complex_cost := {};\n\n", job.saw.complex_pattern_cost));
    out.write("goal",
              fmt::format("param goal := '{}';\n\n", job.objective == Objective::cost ? "cost" : "waste"));
}

/// As MathProg has it; empty if there is none.
template <class Thing>
std::string data_field(const Thing& thing, const std::string& name) {
    if (thing.data.contains(name)) return fmt::format("{}", thing.data.at(name));
    return thing.text_data.contains(name) ? mathprog::quoted(thing.text_data.at(name)) : "";
}

void write_data_fields(DataWriter& out, const JoinedModel& model, const Job& job) {
    for (const Statement& declaration : model.statements) {
        const std::string& name = declaration.name;
        if (declaration.role != mathprog::Role::param || is_supplied_name(name)) continue;
        const mathprog::Tokens body = declaration.body();
        if (!mathprog::mentions(body, "{")) continue;
        const bool over_parts = mathprog::mentions(body, "PARTS");
        const bool over_stock = mathprog::mentions(body, "STOCK");
        std::map<std::string, std::string> values;
        const auto collect = [&](const auto& things) {
            for (const auto& thing : things) {
                const std::string value = data_field(thing, name);
                if (value.empty() || values.emplace(thing.id, value).first->second == value) continue;
                throw Error{
                    Fault::bad_input,
                    fmt::format("{}: {}[{}] is given by both a part and a stock of that id; rename one",
                                declaration.place(), name, mathprog::quoted(thing.id))};
            }
        };
        if (over_parts || !over_stock) collect(job.parts);
        if (over_stock || !over_parts) collect(job.stock);
        if (values.empty()) continue;
        std::string block = fmt::format("param {} :=", name);
        for (const auto& [id, value] : values) block += fmt::format("\n  {} {}", mathprog::quoted(id), value);
        out.write(name, block + ";\n\n");
    }
}

void write_patterns(DataWriter& out, const Job& job, std::span<const Pattern> patterns) {
    std::vector<int> all;
    std::vector<int> complex;
    std::vector<std::vector<int>> with(job.parts.size());
    std::vector<std::vector<int>> on(job.stock.size());
    std::string stock_of = "\nparam stock_of :=";
    std::string pieces = "param pieces :=";
    for (const Pattern& pattern : patterns) {
        const int number = static_cast<int>(all.size()) + 1;
        all.push_back(number);
        on[pattern.stock].push_back(number);
        if (is_complex(job, pattern)) complex.push_back(number);
        stock_of += fmt::format("\n  {} {}", number, mathprog::quoted(job.stock[pattern.stock].id));
        pieces += fmt::format("\n  [*,{}]", number);
        for (const Share& share : yield_of(pattern.pieces)) {
            with[share.part].push_back(number);
            pieces += fmt::format(" {} {}", mathprog::quoted(job.parts[share.part].id), share.pieces);
        }
    }
    out.write("PATTERNS", pattern_set("PATTERNS", all));
    out.write("stock_of", stock_of + ";\n\n");
    out.write("pieces", pieces + ";\n\n");
    const auto write_family = [&](const char* name, const auto& things, const auto& members) {
        std::string block;
        for (std::size_t k = 0; k < things.size(); ++k) {
            block += pattern_set(fmt::format("{}[{}]", name, mathprog::quoted(things[k].id)), members[k]);
        }
        out.write(name, block + "\n");
    };
    write_family("PATTERNS_WITH", job.parts, with);
    write_family("PATTERNS_ON", job.stock, on);
    out.write("COMPLEX", pattern_set("COMPLEX", complex) + "\n");
}

}  // namespace

bool describes_patterns(std::string_view name) {
    constexpr std::string_view names[] = {"PATTERNS", "PATTERNS_WITH", "PATTERNS_ON",
                                          "COMPLEX",  "pieces",        "stock_of"};
    return std::ranges::find(names, name) != std::end(names);
}

bool is_supplied_name(std::string_view name) {
    constexpr std::string_view names[] = {"PARTS",     "STOCK", "quantity",   "max_quantity", "part_size",
                                          "available", "cost",  "stock_size", "complex_cost", "goal"};
    return describes_patterns(name) || std::ranges::find(names, name) != std::end(names);
}

PlacedText data_section(const JoinedModel& model, const Job& job, std::span<const Pattern> patterns) {
    DataWriter out{model};
    write_job(out, job);
    write_data_fields(out, model, job);
    write_patterns(out, job, patterns);
    for (const Statement& declaration : model.statements) {
        const bool takes_data =
            declaration.role == mathprog::Role::set || declaration.role == mathprog::Role::param;
        if (takes_data && is_job_statement(declaration))
            out.write(declaration.name, job_statement_data(declaration, job, patterns));
    }
    PlacedText data = std::move(out.data);
    for (const DataSection& section : model.data) {
        data.text += section.text + "\n";
        for (int k = 0; k <= std::ranges::count(section.text, '\n'); ++k) {
            data.places.push_back(fmt::format("{}:{}", section.file, section.line + k));
        }
    }
    data.text += "end;\n";
    return data;
}

std::string data_text(const Model& model, const Job& job, std::span<const Pattern> patterns) {
    return data_section(join(model, job), job, patterns).text;
}

}  // namespace cutbridge
