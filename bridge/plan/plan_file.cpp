#include "plan/plan_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "job/error.hpp"
#include "plan/figures.hpp"
#include "plan/verifier.hpp"

namespace cutbridge {
namespace {

constexpr int plan_format = 1;

/// Twelve significant digits hide the noise of sums and of the simplex method; whole digits are all kept.
Value without_noise(double number) {
    if (!std::isfinite(number)) return {};
    if (std::abs(number) < 1e-11) return 0;
    return Value::exact_number(std::abs(number) < 1e11 ? fmt::format("{:.12g}", number)
                                                       : fmt::format("{:.0f}", number));
}

Value usage_value(const Usage& usage) {
    return Value::object({{"count", usage.count},
                          {"stock", without_noise(usage.stock)},
                          {"pieces", without_noise(usage.pieces)},
                          {"kerf", without_noise(usage.kerf)},
                          {"trim", without_noise(usage.trim)},
                          {"reusable", without_noise(usage.reusable)},
                          {"scrap", without_noise(usage.scrap)},
                          {"largest_offcut", without_noise(usage.largest_offcut)},
                          {"strip_yield", without_noise(usage.strip_yield)},
                          {"edge_waste", without_noise(usage.edge_waste)}});
}

Value costs_value(const Costs& costs) {
    return Value::object({{"stock", without_noise(costs.stock)},
                          {"complex_patterns", without_noise(costs.complex_patterns)},
                          {"setups", without_noise(costs.setups)},
                          {"cycles", without_noise(costs.cycles)},
                          {"holding", without_noise(costs.holding)}});
}

Value figures_value(const Job& job, const Plan& plan, const Figures& figures) {
    Value value = Value::object({{"cost", without_noise(figures.cost)},
                                 {"patterns", figures.patterns},
                                 {"complex_sheets", figures.complex_sheets},
                                 {"cuts", figures.cuts},
                                 {"length_cut", without_noise(figures.length_cut)},
                                 {"setups", figures.setups},
                                 {"reusable_offcuts", figures.reusable_offcuts},
                                 {"pieces_over_demand", figures.pieces_over_demand},
                                 {"most_stacks_open", figures.most_stacks_open}});
    if (job.saw.book > 1 || job.saw.cycle_cost > 0) value.set("cycles", figures.cycles);
    if (job.saw.setup_cost > 0 || job.saw.cycle_cost > 0 || !job.periods.empty())
        value.set("costs", costs_value(costs_of(job, plan.patterns)));
    if (figures.weight_bought) value.set("weight_bought", without_noise(*figures.weight_bought));
    if (figures.weight_scrapped) value.set("weight_scrapped", without_noise(*figures.weight_scrapped));
    if (figures.sheets.count > 0) value.set("sheets", usage_value(figures.sheets));
    if (figures.bars.count > 0) value.set("bars", usage_value(figures.bars));
    return value;
}

/// Writes patterns as `to_json` would lay them out. A tree of values for hundreds of thousands of pieces
/// would take several times the time and the memory.
class PatternWriter {
public:
    PatternWriter(const Job& job, std::string& text) : job_{job}, text_{text} {
        for (const Part& part : job.parts) part_ids_.push_back(inline_json(part.id));
    }

    void write(const PlannedPattern& pattern, const CutSequence& sequence) {
        const Stock& stock = job_.stock[pattern.stock];
        is_sheet_ = stock.is_sheet();
        text_ += "\n    {";
        start_member("stock") += inline_json(stock.id) + ',';
        start_member("count") += std::to_string(pattern.count) + ',';
        if (!job_.periods.empty())
            start_member("period") += inline_json(job_.periods[pattern.period].id) + ',';
        if (stock.roll) start_member("length") += decimal(length_taken(job_, pattern), job_.unit()) + ',';
        if (const Origin& origin = pattern.origin; !origin.generator.empty())
            start_member("origin") +=
                inline_json(Value::object({{"generator", origin.generator}, {"round", origin.round}})) + ',';
        write_list("pieces", pattern.pieces);
        text_ += ',';
        start_member("edge_to_edge") += sequence.edge_to_edge ? "true," : "false,";
        write_list("cuts", sequence.cuts);
        text_ += ',';
        write_list("offcuts", sequence.offcuts);
        text_ += "\n    }";
    }

private:
    static std::string inline_json(const Value& value) {
        std::string json = to_json(value);
        json.pop_back();
        return json;
    }

    std::string& start_member(std::string_view name) {
        return text_.append("\n      \"").append(name).append("\": ");
    }

    template <class Item>
    void write_list(std::string_view name, const std::vector<Item>& items) {
        start_member(name) += '[';
        for (const Item& item : items) {
            text_ += &item == items.data() ? "\n        {" : ",\n        {";
            write_fields(item);
            text_ += '}';
        }
        text_ += items.empty() ? "]" : "\n      ]";
    }

    void write_length(std::string_view before, Length length) {
        const auto [known, is_new] = decimals_.try_emplace(length);
        if (is_new) known->second = decimal(length, job_.unit());
        text_.append(before).append(known->second);
    }

    void write_fields(const Piece& piece) {
        text_.append(R"("part": )").append(part_ids_[piece.part]);
        write_length(R"(, "x": )", piece.x);
        write_length(R"(, "y": )", piece.y);
        text_ += piece.rotated ? R"(, "rotated": true)" : R"(, "rotated": false)";
    }

    void write_fields(const Cut& cut) {
        text_.append(R"("stage": )").append(std::to_string(cut.stage));
        text_ += cut.axis == Axis::y ? R"(, "along": "length")" : R"(, "along": "width")";
        write_length(R"(, "fence": )", cut.fence);
        write_length(R"(, "at": )", cut.at);
        if (is_sheet_) write_length(R"(, "from": )", low(cut.board, other(cut.axis)));
        if (is_sheet_) write_length(R"(, "to": )", high(cut.board, other(cut.axis)));
        if (cut.is_trim) text_ += R"(, "trim": true)";
    }

    void write_fields(const Offcut& offcut) {
        write_length(R"("x": )", offcut.box.x);
        if (is_sheet_) write_length(R"(, "y": )", offcut.box.y);
        write_length(R"(, "length": )", offcut.box.length);
        if (is_sheet_) write_length(R"(, "width": )", offcut.box.width);
        text_ += offcut.reusable ? R"(, "reusable": true)" : R"(, "reusable": false)";
    }

    const Job& job_;
    std::string& text_;
    std::vector<std::string> part_ids_;
    /// A plan has few different lengths, many times over.
    std::unordered_map<Length, std::string> decimals_;
    bool is_sheet_ = false;
};

template <class StockOrPart>
Value prices_value(const std::vector<StockOrPart>& things, const std::vector<double>& prices) {
    Value list = Value::array();
    for (std::size_t n = 0; n < prices.size(); ++n) {
        list.push(Value::object({{"id", things[n].id}, {"price", without_noise(prices[n])}}));
    }
    return list;
}

Value unmade_value(const Job& job, const Cutting& cutting) {
    Value list = Value::array();
    const std::vector<Count> unmade = pieces_unmade(job, cutting);
    for (std::size_t n = 0; n < unmade.size(); ++n) {
        if (unmade[n] > 0) list.push(Value::object({{"part", job.parts[n].id}, {"quantity", unmade[n]}}));
    }
    return list;
}

/// With an empty list of patterns.
Value plan_frame(const Job& job, const Plan& plan, const Figures& figures) {
    const bool optimal = is_optimal(plan);
    Value value = Value::object(
        {{"format", plan_format},
         {"status", optimal ? "optimal" : "feasible"},
         {"objective", without_noise(plan.objective)},
         {"bound", plan.bound ? without_noise(optimal ? plan.objective : *plan.bound) : Value{}},
         {"units", name_of(job.unit())},
         {"maximize", plan.maximize},
         {"edited_model", plan.edited_model},
         {"slack_paid", without_noise(plan.slack_paid)}});
    if (plan.relaxation) value.set("relaxation", without_noise(*plan.relaxation));
    if (plan.objective_apart) value.set("objective_apart", without_noise(*plan.objective_apart));
    if (!plan.rules.empty()) {
        Value rules = Value::array();
        for (const RuleTreatment& rule : plan.rules)
            rules.push(Value::object({{"name", rule.name}, {"treatment", rule.treatment}}));
        value.set("rules", std::move(rules));
    }
    if (!plan.splits.empty()) value.set("splits", Value::array({plan.splits.begin(), plan.splits.end()}));
    if (job.partial) {
        value.set("unmade", unmade_value(job, plan.patterns));
        Value to_buy = Value::array();
        for (const auto& [stock, count] : plan.to_buy)
            to_buy.push(Value::object({{"stock", job.stock[stock].id}, {"quantity", count}}));
        value.set("to_buy", std::move(to_buy));
    }
    const std::vector<std::string> notes = notes_on(job, plan);
    value.set("notes", Value::array({notes.begin(), notes.end()}));
    value.set("figures", figures_value(job, plan, figures));
    value.set("patterns", Value::array());
    if (!plan.prices.parts.empty() || !plan.prices.stock.empty()) {
        value.set("shadow_prices", Value::object({{"parts", prices_value(job.parts, plan.prices.parts)},
                                                  {"stock", prices_value(job.stock, plan.prices.stock)}}));
    }
    if (!plan.variables.empty()) value.set("variables", to_value(plan.variables));
    if (!plan.duals.empty()) value.set("duals", to_value(plan.duals));
    return value;
}

/// Finds the job's parts, stock or periods by id.
class IdsInJob {
public:
    template <class StockOrPart>
    IdsInJob(const std::vector<StockOrPart>& things, std::string_view kind) : kind_{kind} {
        for (int n = 0; n < std::ssize(things); ++n) indexes_.emplace(things[n].id, n);
    }

    int index(const Value& id) const {
        const auto found = indexes_.find(id.string());
        if (found == indexes_.end()) id.refuse(fmt::format("the job has no {} {}", kind_, id.description()));
        return found->second;
    }

    std::vector<double> prices(const Value& list) const {
        std::vector<double> found(list.items().empty() ? 0 : indexes_.size());
        for (const Value& item : list.items()) {
            const Value& price = item.at("price");
            if (price.kind() != Value::Kind::null) found[index(item.at("id"))] = price.number();
        }
        return found;
    }

private:
    std::string_view kind_;
    std::unordered_map<std::string_view, int> indexes_;
};

/// A member that is null counts as left out.
const Value* given_in_plan(const Value& object, std::string_view key) {
    const Value* value = object.find(key);
    return value != nullptr && value->kind() != Value::Kind::null ? value : nullptr;
}

Length position_from(const Job& job, const Value& value) {
    if (value.kind() != Value::Kind::number) value.refuse("a piece's position must be a number");
    try {
        return parse_length(value.text(), job.unit());
    } catch (const Error& error) {
        value.refuse(error.what());
    }
}

/// The unmade pieces follow from the patterns, so a list that says otherwise is false.
void require_true_unmade(const Job& job, const Cutting& cutting, const Value& document,
                         const IdsInJob& parts) {
    const Value* listed = given_in_plan(document, "unmade");
    if (listed == nullptr) return;
    std::vector<Count> stated(job.parts.size());
    for (const Value& item : listed->items())
        stated[parts.index(item.at("part"))] = item.at("quantity").whole();
    const std::vector<Count> unmade = pieces_unmade(job, cutting);
    for (std::size_t n = 0; n < unmade.size(); ++n) {
        if (stated[n] != unmade[n])
            throw Error{Fault::check_failed,
                        fmt::format("the plan is not sound: part {}: {} unmade, but {} listed",
                                    job.parts[n].id, unmade[n], stated[n])};
    }
}

PlannedPattern planned_pattern_from(const Job& job, const Value& value, const IdsInJob& stock,
                                    const IdsInJob& parts) {
    PlannedPattern pattern;
    pattern.stock = stock.index(value.at("stock"));
    pattern.count = value.at("count").whole();
    if (const Value* origin = given_in_plan(value, "origin")) {
        pattern.origin = {origin->at("generator").string(), static_cast<int>(origin->at("round").whole())};
    }
    for (const Value& item : value.at("pieces").items()) {
        Piece piece{parts.index(item.at("part")), position_from(job, item.at("x"))};
        if (job.stock[pattern.stock].is_sheet()) piece.y = position_from(job, item.at("y"));
        if (const Value* rotated = given_in_plan(item, "rotated")) piece.rotated = rotated->boolean();
        pattern.pieces.push_back(piece);
    }
    return pattern;
}

}  // namespace

std::string plan_text(const Job& job, const Plan& plan) {
    std::vector<CutSequence> sequences;
    std::size_t lines = 0;
    for (const Pattern& pattern : plan.patterns) {
        const CutSequence& sequence = sequences.emplace_back(cut_sequence(job, pattern));
        lines += pattern.pieces.size() + sequence.cuts.size() + sequence.offcuts.size();
    }
    const std::string frame = to_json(plan_frame(job, plan, figures_of(job, plan.patterns, sequences)));
    // A line break is never inside a JSON string, so no note or id can look like this.
    constexpr std::string_view opening = "\n  \"patterns\": [";
    const std::size_t gap = frame.find(opening) + opening.size();

    constexpr std::size_t usual_line_bytes = 100;
    std::string text = frame.substr(0, gap);
    text.reserve(frame.size() + usual_line_bytes * (lines + 2 * sequences.size()));
    PatternWriter writer{job, text};
    for (std::size_t n = 0; n < sequences.size(); ++n) {
        writer.write(plan.patterns[n], sequences[n]);
        text += n + 1 < sequences.size() ? "," : "\n  ";
    }
    text.append(frame, gap);
    return text;
}

Value to_value(const Job& job, const Plan& plan) {
    const std::string text = plan_text(job, plan);
    return parse_json(text, "plan.json", text.size());
}

Plan plan_from(const Job& job, const Value& document) {
    const Value& patterns = document.at("patterns");
    if (const Value* format = given_in_plan(document, "format");
        format != nullptr && format->whole() != plan_format) {
        format->refuse(fmt::format("the plan is in format {}, and this cutbridge reads format {}",
                                   format->text(), plan_format));
    }
    if (const Value* units = given_in_plan(document, "units");
        units != nullptr && units->string() != name_of(job.unit())) {
        units->refuse(fmt::format("the plan is in {}, but the job is in {}", units->description(),
                                  name_of(job.unit())));
    }
    const IdsInJob stock{job.stock, "stock"};
    const IdsInJob parts{job.parts, "part"};
    const IdsInJob periods{job.periods, "period"};
    Plan plan;
    for (const Value& item : patterns.items()) {
        PlannedPattern& pattern = plan.patterns.emplace_back(planned_pattern_from(job, item, stock, parts));
        if (!job.periods.empty() || given_in_plan(item, "period"))
            pattern.period = periods.index(item.at("period"));
    }

    const Value* objective = given_in_plan(document, "objective");
    if (objective != nullptr) {
        plan.objective = objective->number();
    } else if (std::ranges::none_of(plan.patterns, [&](const Pattern& pattern) {
                   return fault_in(job, pattern).has_value();
               })) {
        plan.objective = objective_of(job, plan.patterns);
    }
    if (const Value* bound = given_in_plan(document, "bound")) plan.bound = bound->number();
    if (const Value* maximize = given_in_plan(document, "maximize")) plan.maximize = maximize->boolean();
    if (const Value* edited = given_in_plan(document, "edited_model")) plan.edited_model = edited->boolean();
    if (const Value* paid = given_in_plan(document, "slack_paid")) plan.slack_paid = paid->number();
    if (const Value* relaxation = given_in_plan(document, "relaxation"))
        plan.relaxation = relaxation->number();
    if (const Value* apart = given_in_plan(document, "objective_apart"))
        plan.objective_apart = apart->number();
    if (job.partial) require_true_unmade(job, plan.patterns, document, parts);
    if (const Value* to_buy = given_in_plan(document, "to_buy")) {
        for (const Value& item : to_buy->items())
            plan.to_buy.push_back({stock.index(item.at("stock")), item.at("quantity").whole()});
    }
    if (const Value* rules = given_in_plan(document, "rules")) {
        for (const Value& rule : rules->items())
            plan.rules.push_back({rule.at("name").string(), rule.at("treatment").string()});
    }
    if (const Value* splits = given_in_plan(document, "splits")) {
        for (const Value& name : splits->items()) plan.splits.push_back(name.string());
    }
    if (const Value* notes = given_in_plan(document, "notes")) {
        for (const Value& note : notes->items()) {
            if (std::ranges::count(job.notes, note.string()) == 0) plan.notes.push_back(note.string());
        }
    }
    if (const Value* prices = given_in_plan(document, "shadow_prices")) {
        plan.prices = {parts.prices(prices->at("parts")), stock.prices(prices->at("stock"))};
    }
    if (const Value* values = given_in_plan(document, "variables"))
        plan.variables = model_values_from(*values);
    if (const Value* values = given_in_plan(document, "duals")) plan.duals = model_values_from(*values);
    return plan;
}

}  // namespace cutbridge
