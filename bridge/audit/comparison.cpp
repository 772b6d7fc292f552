#include "audit/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "audit/spellings.hpp"
#include "job/job_file.hpp"
#include "job/text.hpp"
#include "plan/plan_file.hpp"

namespace cutbridge {
namespace {

using Changes = std::vector<std::string>;

std::string on_one_line(const Value& value) {
    std::istringstream lines{to_json(value)};
    std::string text;
    for (std::string line; std::getline(lines >> std::ws, line);) text += (text.empty() ? "" : " ") + line;
    return text;
}

/// An object's members, or the items of a list by their ids, which lets a list be reordered.
std::optional<std::map<std::string, const Value*>> by_key(const Value& value) {
    std::map<std::string, const Value*> keyed;
    if (value.kind() == Value::Kind::object) {
        for (const Value::Member& member : value.members()) keyed["." + member.first] = &member.second;
        return keyed;
    }
    if (value.kind() != Value::Kind::array) return std::nullopt;
    for (const Value& item : value.items()) {
        if (item.kind() != Value::Kind::object || item.find("id") == nullptr) return std::nullopt;
        keyed["[" + item.at("id").text() + "]"] = &item;
    }
    return keyed;
}

void compare_values(Changes& changes, const std::string& path, const Value& before, const Value& after) {
    const auto label = [](const std::string& text) { return text.substr(text.starts_with('.') ? 1 : 0); };
    const auto old_members = by_key(before);
    const auto new_members = by_key(after);
    if (!old_members || !new_members) {
        const std::string was = on_one_line(before);
        const std::string is = on_one_line(after);
        if (was != is) changes.push_back(fmt::format("{}: {} -> {}", label(path), was, is));
        return;
    }
    for (const auto& [key, value] : *old_members) {
        const auto found = new_members->find(key);
        if (found == new_members->end()) {
            changes.push_back(fmt::format("{}: removed, was {}", label(path + key), on_one_line(*value)));
        } else {
            compare_values(changes, path + key, *value, *found->second);
        }
    }
    for (const auto& [key, value] : *new_members) {
        if (!old_members->contains(key))
            changes.push_back(fmt::format("{}: added, {}", label(path + key), on_one_line(*value)));
    }
}

Changes value_changes(const Value& before, const Value& after) {
    Changes changes;
    compare_values(changes, "", before, after);
    return changes;
}

struct NumberedLine {
    std::string text;
    std::size_t number = 0;
};

std::vector<NumberedLine> filled_lines(const std::string& text) {
    std::vector<NumberedLine> lines;
    std::istringstream rest{text};
    std::size_t number = 0;
    for (std::string line; std::getline(rest, line);) {
        ++number;
        line.erase(line.find_last_not_of(" \t\r") + 1);
        if (!line.empty()) lines.push_back({line, number});
    }
    return lines;
}

/// The lines outside a longest common subsequence.
Changes line_changes(const std::string& before, const std::string& after) {
    if (before == after) return {};
    const std::vector<NumberedLine> a = filled_lines(before);
    const std::vector<NumberedLine> b = filled_lines(after);
    if ((a.size() + 1) * (b.size() + 1) > 16'000'000) {
        return {
            fmt::format("it differs ({} -> {} lines), and is too long to compare here", a.size(), b.size())};
    }
    std::vector<std::vector<int>> common(a.size() + 1, std::vector<int>(b.size() + 1));
    for (std::size_t i = a.size(); i-- > 0;) {
        for (std::size_t j = b.size(); j-- > 0;) {
            common[i][j] = a[i].text == b[j].text ? common[i + 1][j + 1] + 1
                                                  : std::max(common[i + 1][j], common[i][j + 1]);
        }
    }
    Changes changes;
    for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();) {
        if (i < a.size() && j < b.size() && a[i].text == b[j].text) {
            ++i;
            ++j;
        } else if (j == b.size() || (i < a.size() && common[i + 1][j] >= common[i][j + 1])) {
            changes.push_back(fmt::format("- {:3}  {}", a[i].number, a[i].text));
            ++i;
        } else {
            changes.push_back(fmt::format("+ {:3}  {}", b[j].number, b[j].text));
            ++j;
        }
    }
    return changes;
}

Changes model_changes(const StoredRun& before, const StoredRun& after) {
    const Formulation was = before.manifest().formulation;
    const Formulation is = after.manifest().formulation;
    if (was != is) return {fmt::format("formulation: {} -> {}", spelling_of(was), spelling_of(is))};
    return line_changes(before.read("model.mod"), after.read("model.mod"));
}

Changes table_changes(const std::vector<ModelTable>& before, const std::vector<ModelTable>& after) {
    Changes changes;
    for (const ModelTable& was : before) {
        const auto is = std::ranges::find(after, was.kept_as, &ModelTable::kept_as);
        if (is == after.end()) {
            changes.push_back(was.kept_as + ": removed");
        } else if (*is->bytes != *was.bytes) {
            changes.push_back(was.kept_as + ": changed");
            if (!is_utf8(*was.bytes) || !is_utf8(*is->bytes)) continue;
            for (const std::string& line : line_changes(*was.bytes, *is->bytes))
                changes.push_back("  " + line);
        }
    }
    for (const ModelTable& is : after) {
        if (std::ranges::count(before, is.kept_as, &ModelTable::kept_as) == 0)
            changes.push_back(is.kept_as + ": added");
    }
    return changes;
}

/// False, or the start of the file's SHA-256.
Value digest_if_kept(const StoredRun& run, const std::string& name) {
    constexpr std::size_t digits = 12;
    return run.lists(name) ? Value{sha256(run.read(name)).substr(0, digits)} : Value{false};
}

Value settings_of(const StoredRun& run) {
    const Value manifest = run.document("manifest.json");
    Value settings = manifest.at("options");
    for (const char* key : {"command", "versions"}) settings.set(key, manifest.at(key));
    settings.set("given_patterns", digest_if_kept(run, "given-patterns.json"));
    settings.set("start_plan", digest_if_kept(run, "start-plan.json"));
    if (const Value* solver = manifest.find("solver"))
        settings.set("solver", solver->at("name").string() + ' ' + solver->at("version").string());
    return settings;
}

template <class StockOrPart>
Value counts_by_id(const std::vector<StockOrPart>& things, const std::vector<Count>& counts) {
    Value list = Value::array();
    for (std::size_t n = 0; n < things.size(); ++n)
        list.push(Value::object({{"id", things[n].id}, {"count", counts[n]}}));
    return list;
}

struct ResultSummary {
    Value figures = Value::object();
    /// The count of each pattern, which goes by its stock and yield.
    std::map<std::string, Count> patterns;
    std::string layouts;
    /// The members of the analyst's own variables.
    std::map<std::string, double> variables;
};

ResultSummary result_of(const StoredRun& run, const Job& job) {
    const Value document = run.document("plan.json");
    const Plan plan = plan_from(job, document);
    ResultSummary summary;
    for (const char* key : {"status", "objective", "bound", "figures"}) {
        if (const Value* value = document.find(key)) summary.figures.set(key, *value);
    }
    const bool countable = std::ranges::all_of(plan.patterns, [](const PlannedPattern& pattern) {
        return pattern.count >= 0 && pattern.count < Count{1} << 48;
    });
    if (countable) {
        summary.figures.set("used", counts_by_id(job.stock, stock_used(job, plan.patterns)));
        summary.figures.set("made", counts_by_id(job.parts, pieces_made(job, plan.patterns)));
    }
    for (const PlannedPattern& pattern : merged(job, plan.patterns)) {
        std::map<std::string, int> pieces;
        for (const Share& share : yield_of(pattern.pieces)) pieces[job.parts[share.part].id] = share.pieces;
        std::string name;
        for (const auto& [part, count] : pieces)
            name += fmt::format("{}{} x {}", name.empty() ? "" : ", ", count, part);
        summary.patterns[fmt::format("{} into {}", job.stock[pattern.stock].id, name)] = pattern.count;
    }
    for (const auto& [name, members] : own_variables(plan.variables)) {
        for (const IndexedValue& member : members)
            summary.variables[member_name(name, member)] = member.value;
    }
    summary.layouts = to_json(document.at("patterns"));
    return summary;
}

Changes result_changes(const StoredRun& before, const Job& old_job, const StoredRun& after,
                       const Job& new_job) {
    Changes changes;
    for (const StoredRun* run : {&before, &after}) {
        if (!run->lists("plan.json")) changes.push_back(run->folder() + " holds no plan");
    }
    if (!changes.empty()) return changes;
    ResultSummary was = result_of(before, old_job);
    ResultSummary is = result_of(after, new_job);
    changes = value_changes(was.figures, is.figures);
    for (const auto& variable : is.variables) was.variables.try_emplace(variable.first, 0);
    for (const auto& [name, value] : was.variables) {
        if (value != is.variables[name])
            changes.push_back(fmt::format("{}: {} -> {}", name, value, is.variables[name]));
    }
    for (const auto& pattern : is.patterns) was.patterns.try_emplace(pattern.first, 0);
    for (const auto& [name, count] : was.patterns) {
        if (count != is.patterns[name])
            changes.push_back(fmt::format("{}: cut {} -> {}", name, count, is.patterns[name]));
    }
    if (changes.empty() && was.layouts != is.layouts)
        changes.emplace_back("the same patterns, in another order or layout");
    return changes;
}

std::string section_text(std::string_view title, const Changes& changes) {
    std::string text = fmt::format("{}:{}\n", title, changes.empty() ? " the same" : "");
    for (const std::string& change : changes) text += "  " + change + '\n';
    return text;
}

}  // namespace

std::string comparison_text(const StoredRun& before, const StoredRun& after) {
    const Job old_job = before.job();
    const Job new_job = after.job();
    const std::vector<ModelTable> old_tables = before.tables();
    const std::vector<ModelTable> new_tables = after.tables();
    const bool has_tables = !old_tables.empty() || !new_tables.empty();
    return section_text("Job", value_changes(to_value(old_job), to_value(new_job))) +
           section_text("Model", model_changes(before, after)) +
           (has_tables ? section_text("Tables", table_changes(old_tables, new_tables)) : "") +
           section_text("Options", value_changes(settings_of(before), settings_of(after))) +
           section_text("Result", result_changes(before, old_job, after, new_job));
}

}  // namespace cutbridge
