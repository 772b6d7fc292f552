#include "job/cut_lists/cut_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "job/apart.hpp"
#include "job/cut_lists/list_document.hpp"
#include "job/cut_lists/packingsolver.hpp"
#include "job/cut_lists/stock_settings.hpp"
#include "job/cut_lists/timber.hpp"
#include "job/cut_lists/words/material_words.hpp"
#include "job/limits.hpp"
#include "job/materials.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

std::string text_in(const Value& table, std::string_view key) {
    const Value* value = table.find(key);
    return value ? value->text() : "";
}

bool is_offcut_entry(const Value& stock) {
    return text_in(stock, "offcut") == "true";
}

std::vector<Value> entries_in(const Value& document, std::string_view key) {
    const Value* list = document.find(key);
    return list && list->kind() != Value::Kind::null ? list->items() : std::vector<Value>{};
}

/// Replaces a list, and keeps its place.
void set_entries(Value& document, const std::string& key, std::vector<Value> entries) {
    Value list = Value::array(std::move(entries));
    list.locate(document.find(key) ? document.at(key).where() : document.where());
    document.set(key, std::move(list));
}

Value document_of_job(const InputFile& file, const JobSettings& settings, Reading& reading) {
    Value document = job_document(file.bytes, file.name);
    if (const std::string doubt = decode_text(file.bytes, file.name).doubt; !doubt.empty())
        reading.notes.emplace_back(doubt);
    if (document.kind() != Value::Kind::object)
        document.refuse("a job is a table of fields, not " + document.description());
    if (!settings.columns.empty() || !settings.sheet.empty() || !settings.decimal.empty() ||
        settings.dates_as_fractions) {
        document.where().at(0).refuse(
            "--columns, --sheet, --decimal and --dates-as-fractions are for cut lists, and this is a job "
            "file");
    }
    if (const auto unit = unit_given(settings)) {
        const Value* own = document.find("units");
        if (own && own->text() != name_of(*unit)) {
            own->refuse(
                fmt::format("the job is in {}, and --units {} would change every size; write the unit beside "
                            "a flag's number instead",
                            own->description(), name_of(*unit)));
        }
        document.set("units", name_of(*unit));
    }
    return document;
}

/// Entries for a job document's `stock`.
std::vector<Value> stock_given(const JobSettings& settings, Unit unit, std::vector<std::string>& notes) {
    std::vector<Value> given;
    given.reserve(settings.stock.size());
    for (const std::string& text : settings.stock)
        given.push_back(stock_from_flag(text, Place::in("--stock " + in_quotes(text))));
    for (const InputFile& file : settings.stock_files) {
        for (Value& entry : stock_from_file(file, unit, settings, notes)) given.push_back(std::move(entry));
    }
    return given;
}

/// Sets `given` as `stock_given` has it.
Value document_of_list(const InputFile& file, const JobSettings& settings, Reading& reading,
                       std::vector<Value>& given) {
    CutList list = read_list(file, settings, ListOf::parts);
    const ListUnits units = choose_units(list, settings, list.notes);
    given = stock_given(settings, units.job, list.notes);
    mark_timber(list, units, settings, given);
    reading.format = list.format;
    reading.columns = list.columns;
    reading.notes = list.notes;
    Value document = list_document(list, units, settings, reading.notes);
    document.locate(Place::in(file.name));
    if (document.at("parts").items().empty()) {
        std::string cause = "the list has no parts to cut";
        for (const std::string& note : reading.notes) cause += "; " + note;
        document.refuse(cause);
    }
    if (list.abstract) {
        add_instance_files(document, units.job, settings.instance, reading.notes);
    } else {
        for (const auto* other :
             {&settings.instance.bins, &settings.instance.defects, &settings.instance.parameters}) {
            if (*other)
                reading.notes.push_back(fmt::format(
                    "{} is not read, since the list is not in PackingSolver's format", (*other)->name));
        }
    }
    if (list.raw_sizes && text_in(settings.fields, "deduct_banding") == "true") {
        document.refuse(
            "the list gives the sizes to cut, so --deduct-banding would take the bands off twice");
    }
    return document;
}

/// New stock from the settings replaces the file's own; offcuts alone add to it. Returns how many of the
/// entries, at the front, are a job file's own and so stay as they are.
std::size_t gather_stock(Value& document, bool is_list, const std::vector<Value>& given,
                         std::vector<std::string>& notes) {
    std::vector<Value> stock = entries_in(document, "stock");
    if (!stock.empty() && !std::ranges::all_of(given, is_offcut_entry)) {
        notes.push_back(
            fmt::format("the stock given replaces the file's own ({})", count_of(stock.size(), "size")));
        stock.clear();
    }
    const std::size_t own = is_list ? 0 : stock.size();
    stock.insert(stock.end(), given.begin(), given.end());
    if (stock.empty() && is_list) {
        document.refuse(
            "the list names no stock; pass --stock 2440x1220 for sheets, --stock 6000 for bars, or "
            "--stock-file");
    }
    if (!stock.empty()) set_entries(document, "stock", std::move(stock));
    return own;
}

/// Stock from a list or a flag need have no id or material, and may spell a material its own way.
void complete_stock(Value& document, std::size_t own, bool is_list) {
    std::vector<Value> stock = entries_in(document, "stock");
    if (stock.size() == own || stock.size() > limit::stock_types) return;
    std::vector<Value> parts = entries_in(document, "parts");
    std::set<std::string> materials;
    std::map<std::string, std::string> spellings;
    for (const Value& part : parts) materials.insert(text_in(part, "material"));
    for (const std::string& material : materials) spellings[material_key(material)] = material;

    IdPool ids;
    std::set<std::string> new_materials;
    for (std::size_t at = 0; at < stock.size(); ++at) {
        Value& entry = stock[at];
        std::string id = text_in(entry, "id");
        if (at < own) {
            ids.claim(id);
            continue;
        }
        const std::string material = text_in(entry, "material");
        if (id.empty()) {
            id = text_in(entry, "length") + (entry.find("width") ? "x" + text_in(entry, "width") : "");
            if (!material.empty() && materials.size() > 1) id += " " + material;
        }
        entry.set("id", ids.fresh(id));
        // An offcut from a job with no materials is of that job's board, and not of every other.
        if (material.empty() && !is_offcut_entry(entry)) entry.set("material", every_material);
        if (!material.empty() && !materials.contains(material) &&
            spellings.contains(material_key(material))) {
            entry.set("material", spellings[material_key(material)]);
        }
        if (!is_offcut_entry(entry)) new_materials.insert(material);
        entry.locate(entry.where());
    }
    set_entries(document, "stock", std::move(stock));
    if (!is_list || materials != std::set<std::string>{""} || new_materials.size() != 1) return;
    if (const std::string& only = *new_materials.begin(); !only.empty() && only != every_material) {
        for (Value& part : parts) part.set("material", only);
        set_entries(document, "parts", std::move(parts));
    }
}

void override_fields(Value& table, const Value& fields) {
    for (const auto& [key, value] : fields.members()) table.set(key, value);
}

void apply_settings(Value& document, const JobSettings& settings) {
    override_fields(document, settings.fields);
    if (!settings.saw.members().empty()) {
        Value saw = document.find("saw") ? document.at("saw") : Value::object();
        override_fields(saw, settings.saw);
        document.set("saw", std::move(saw));
    }
    if (!settings.periods.empty()) {
        std::vector<Value> periods;
        periods.reserve(settings.periods.size());
        for (const std::string& text : settings.periods)
            periods.push_back(period_from_flag(text, Place::in("--period " + in_quotes(text))));
        set_entries(document, "periods", std::move(periods));
    }
    if (!settings.every_part.members().empty()) {
        std::vector<Value> parts = entries_in(document, "parts");
        for (Value& part : parts) override_fields(part, settings.every_part);
        set_entries(document, "parts", std::move(parts));
    }
    if (!settings.band_thickness.empty()) {
        std::vector<Value> bands = entries_in(document, "bands");
        std::erase_if(bands, [](const Value& band) { return text_in(band, "id") == "*"; });
        bands.push_back(Value::object({{"id", "*"}, {"thickness", settings.band_thickness}}));
        bands.back().locate(Place::in("--band-thickness"));
        set_entries(document, "bands", std::move(bands));
    }
}

void keep_apart(Job& job, const std::vector<std::string>& groups) {
    if (groups.empty()) return;
    PartsApart apart{job.parts};
    for (const std::string& group : groups) {
        const Place place = Place::in("--apart " + in_quotes(group));
        std::vector<Value> ids;
        for (const std::string& id : split_at(group, ',')) ids.emplace_back(trimmed(id)).locate(place);
        if (ids.size() < 2) place.refuse("name two parts or more, with commas between them");
        for (std::size_t n = 0; n + 1 < ids.size(); ++n)
            apart.separate(apart.part_named(ids[n], "the flag"), std::span{ids}.subspan(n + 1), "the flag");
    }
}

/// A rack of offcuts holds all sorts; those that this job cannot use stay out of its papers.
void drop_idle_offcuts(Reading& reading) {
    Job& job = reading.job;
    std::set<std::pair<std::string_view, bool>> wanted;
    for (const Part& part : job.parts) wanted.emplace(part.material, part.width > 0);
    const auto is_idle = [&](const Stock& stock) {
        return !wanted.contains({stock.material, stock.is_sheet()});
    };
    const std::size_t offcuts =
        std::erase_if(job.stock, [&](const Stock& stock) { return stock.offcut && is_idle(stock); });
    if (offcuts > 0)
        reading.notes.push_back(fmt::format("left out {} of other materials", count_of(offcuts, "offcut")));
    const auto idle = std::ranges::find_if(job.stock, is_idle);
    if (idle == job.stock.end()) return;
    const auto others = std::count_if(idle + 1, job.stock.end(), is_idle);
    reading.notes.push_back(fmt::format("no part is of the material and kind of stock {}{}",
                                        in_quotes(idle->id),
                                        others > 0 ? fmt::format(", nor of {} more", others) : ""));
}

/// The reader's notes as sentences within a job's limits.
std::vector<std::string> notes_for_job(std::span<const std::string> notes) {
    std::vector<std::string> sentences;
    for (const std::string& note : notes) {
        std::string text;
        // A note may name a file, and a file's name need not be UTF-8.
        for (std::string_view rest = clipped(note, limit::note_bytes - 20); !rest.empty();) {
            const std::size_t size = character_bytes(rest);
            text += size == 0 ? "?" : rest.substr(0, size);
            rest.remove_prefix(std::max<std::size_t>(size, 1));
        }
        sentences.push_back(fmt::format("Cut list: {}.", single_spaced(text)));
    }
    return sentences;
}

void add_notes(Job& job, std::span<const std::string> notes) {
    for (std::string& sentence : notes_for_job(notes)) job.notes.push_back(std::move(sentence));
    if (job.notes.size() <= limit::notes) return;
    const std::size_t untold = job.notes.size() - limit::notes + 1;
    job.notes.resize(limit::notes);
    job.notes.back() = fmt::format("Cut list: {} more notes were shown when it was read.", untold);
}

}  // namespace

bool is_job_file(const InputFile& file) {
    const std::string name = lower_case(file.name);
    if (name.ends_with(".json") || name.ends_with(".toml")) return true;
    if (name.ends_with(".csv") || name.ends_with(".tsv") || file.bytes.starts_with("PK\x03\x04") ||
        file.bytes.starts_with("\xD0\xCF"))
        return false;
    const std::string text = decode_list(file.bytes, file.name).text;
    std::string_view rest = trimmed(text);
    while (rest.starts_with('#'))
        rest = trimmed(rest.substr(std::min(rest.size(), rest.find_first_of("\r\n"))));
    if (rest.starts_with('{') || rest.starts_with('[')) return true;
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    const std::string_view key = trimmed(line.substr(0, line.find('=')));
    return line.find('=') != std::string_view::npos && !key.empty() && !is_among(key, "sep") &&
           key.find_first_of(" ,;\t") == std::string_view::npos;
}

Reading read_cut_list(const InputFile& file, const JobSettings& settings) {
    if (file.bytes.size() > limit::file_bytes) {
        Place::in(file.name).refuse(
            fmt::format("larger than {} MiB, which is the limit", limit::file_bytes >> 20));
    }
    Reading reading;
    const bool is_list = !is_job_file(file) || is_json_array(file);
    std::vector<Value> given;
    Value document =
        is_list ? document_of_list(file, settings, reading, given) : document_of_job(file, settings, reading);
    check_format_version(document);
    if (!is_list)
        given =
            stock_given(settings, unit_named(text_in(document, "units")).value_or(Unit::mm), reading.notes);
    complete_stock(document, gather_stock(document, is_list, given, reading.notes), is_list);
    apply_settings(document, settings);
    const std::size_t on_lists =
        is_list || !std::ranges::all_of(settings.stock_files, is_job_file) ? reading.notes.size() : 0;
    const auto warn = [&](const std::string& note) { reading.notes.push_back(note); };
    reading.job = job_from(document, std::filesystem::path{file.name}.stem().string(), warn);
    keep_apart(reading.job, settings.apart);
    add_notes(reading.job, std::span{reading.notes}.first(on_lists));
    drop_idle_offcuts(reading);
    return reading;
}

Value unchecked_document(const InputFile& file, const JobSettings& settings, Reading& reading) {
    std::vector<Value> given;
    const bool is_list = !is_job_file(file) || is_json_array(file);
    Value document =
        is_list ? document_of_list(file, settings, reading, given) : document_of_job(file, settings, reading);
    check_format_version(document);
    return document;
}

Reading read_list_document(Value document, const JobSettings& settings, std::vector<std::string> notes) {
    Reading reading{.notes = std::move(notes)};
    const Unit unit = unit_named(text_in(document, "units")).value_or(Unit::mm);
    const std::vector<Value> given = stock_given(settings, unit, reading.notes);
    complete_stock(document, gather_stock(document, true, given, reading.notes), true);
    apply_settings(document, settings);
    reading.job = job_from(document, "", [&](const std::string& note) { reading.notes.push_back(note); });
    add_notes(reading.job, reading.notes);
    drop_idle_offcuts(reading);
    return reading;
}

}  // namespace cutbridge
