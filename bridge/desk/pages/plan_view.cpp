#include "desk/pages/plan_view.hpp"

#include "desk/pages/figures.hpp"
#include "desk/store/documents.hpp"
#include "desk/store/plain_words.hpp"
#include "desk/store/plans.hpp"
#include "desk/web/plan_files.hpp"
#include "job/text.hpp"
#include "report/markup.hpp"
#include "report/pattern_page.hpp"
#include "report/report.hpp"
#include "report/wording.hpp"

namespace cutbridge::desk {
namespace {

/// The cutting order has them all.
constexpr std::size_t most_diagrams = 48;

Value progress_in_words(const Job& job, bool edited_model, const Value& progress) {
    Value steps = Value::array();
    for (const Value& step : progress.items()) {
        steps.push(Value::object({{"seconds", rounded_text(step.at("seconds").number(), 1)},
                                  {"found", !is_null(step.at("objective"))},
                                  {"objective", objective_in_words(job, edited_model, step.at("objective"))},
                                  {"bound", objective_in_words(job, edited_model, step.at("bound"))},
                                  {"gap", percent_gap(step.at("objective"), step.at("bound"))}}));
    }
    return steps;
}

void add_progress(const Visit& visit, const Transaction& db, Value& data) {
    data.set("waiting", true);
    if (!visit.request.query.contains("paused") && !visit.refusal) data.set("refresh", 1);
    if (data.at("progress").items().empty()) return;
    const Job job = job_from(stored_job(db, data.at("id").whole()), unnamed_job);
    const bool edited_model = visit.desk.settings.edited_model;
    data.set("progress", progress_in_words(job, edited_model, data.at("progress")));
    data.set("latest", data.at("progress").items().front());
    data.set("with_amounts", !objective_in_words(job, edited_model, 0).empty());
}

Value diagrams_of(const Job& job, const Plan& stored) {
    const Wording words{job};
    Value diagrams = Value::array();
    Destinations destinations{job};
    for (std::size_t index = 0; index < std::min(most_diagrams, stored.patterns.size()); ++index) {
        const PlannedPattern& pattern = stored.patterns[index];
        const std::vector<std::string> tags = page_without_lists(words, stored, index, destinations).tags;
        const Stock& stock = job.stock[pattern.stock];
        diagrams.push(Value::object({{"position", index + 1},
                                     {"count", count_of(pattern.count, stock.is_sheet() ? "sheet" : "bar")},
                                     {"name", stock.id},
                                     {"size", words.size_with_unit(stock.length, stock.width)},
                                     {"svg", pattern_svg(job, pattern, tags)}}));
    }
    return diagrams;
}

void add_alternative(const Transaction& db, Count number, Value& data) {
    const auto [job, stored] = verified_alternative(db, data.at("id").whole(), number);
    Value rows = Value::array();
    for (const Value& summary : data.at("alternatives").items()) {
        Value row = overlaid(summary, figures_in_words(job, summary));
        row.set("chosen", row.at("number").whole() == number);
        rows.push(std::move(row));
    }
    Value notes = Value::array();
    for (const std::string& note : job.notes) notes.push(without_flags(note));
    data.set("shown", rows.items().at(number - 1));
    data.set("shown_is_accepted", data.at("accepted_alternative").text() == std::to_string(number));
    data.set("several", rows.items().size() > 1);
    data.set("alternatives", std::move(rows));
    data.set("priced", is_priced(job));
    data.set("verdict", verdict_in_words(job, stored));
    data.set("job_notes", std::move(notes));
    data.set("diagrams", diagrams_of(job, stored));
    data.set("more_diagrams", stored.patterns.size() > most_diagrams);
}

}  // namespace

Value plan_view(const Visit& visit, const Transaction& db, Id id, const std::string& here) {
    Value data = read_plan(db, id);
    const std::string state = data.at("state").string();
    if (state == "queued" || state == "running") add_progress(visit, db, data);
    if (!data.at("alternatives").items().empty()) add_alternative(db, alternative_asked(visit, data), data);
    data.set("is_next", data.at("ahead").whole() == 0);
    data.set("here", here);
    return data;
}

}  // namespace cutbridge::desk
