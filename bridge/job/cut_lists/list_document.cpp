#include "job/cut_lists/list_document.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "job/cut_lists/words/material_words.hpp"
#include "job/job_words.hpp"
#include "job/limits.hpp"
#include "job/text.hpp"

namespace cutbridge {
namespace {

using EdgeBands = std::array<std::string, 4>;
constexpr const char* unnamed_band = "edge band";

/// "2L1W", "1W-0L", "L1, W2" or "all": how many edges or which, but not with what.
std::optional<EdgeBands> banded_edges(std::string_view text) {
    EdgeBands bands;
    if (yes_or_no(text) == false) return bands;
    if (is_among(text, "all allround 4"))
        return EdgeBands{unnamed_band, unnamed_band, unnamed_band, unnamed_band};
    const std::string code = replace_all(folded(text), " ", "");
    if (code.empty() || code.size() % 2 != 0) return std::nullopt;
    for (std::size_t at = 0; at < code.size(); at += 2) {
        const bool counts = is_digit(code[at]);
        const char side = code[counts ? at + 1 : at];
        const int number = code[counts ? at : at + 1] - '0';
        if ((side != 'l' && side != 'w' && side != 's') || number < (counts ? 0 : 1) || number > 2)
            return std::nullopt;
        for (int edge = counts ? 0 : number - 1; edge < number; ++edge)
            bands[(side == 'l' ? 0 : 2) + edge] = unnamed_band;
    }
    return bands;
}

enum class Grain { none, along, across };

class ListConverter {
public:
    ListConverter(const CutList& list, ListUnits units, const JobSettings& settings)
        : list_{list}, units_{units}, cells_{list, settings, tally_} {}

    Value document(std::vector<std::string>& notes) {
        survey();
        Value parts = Value::array();
        std::vector<Value> stock;
        for (const ListEntry& entry : list_.entries) {
            if (entry.kind == ListEntry::Kind::stock) {
                stock.push_back(stock_of(entry));
            } else if (entry.kind == ListEntry::Kind::trim) {
                take_trim(entry);
            } else if (entry.kind != ListEntry::Kind::part) {
                take_setting(entry);
            } else if (entry.find(ColumnRole::quantity) && !entry.find(ColumnRole::max_quantity) &&
                       cells_.count(entry, ColumnRole::quantity).number() == 0) {
                tally_.add("with a quantity of 0 skipped", entry.place.line);
            } else {
                parts.push(part_of(entry, parts.items().size()));
            }
        }
        settle_trims(stock);
        tally_.tell(notes);
        Value document = list_.head;
        document.set("units", name_of(units_.job));
        document.set("saw", std::move(saw_));
        document.set("stock", Value::array(std::move(stock)));
        document.set("parts", std::move(parts));
        return document;
    }

private:
    /// What no single row shows.
    void survey() {
        std::set<std::string> ids;
        bool allowed = false;
        bool forbidden = false;
        for (const ListEntry& entry : list_.entries) {
            if (entry.is_bar)
                sections_[material_key(entry.text(ColumnRole::material))].insert(section_of(entry));
            if (entry.kind == ListEntry::Kind::stock) stock_trims_.emplace(entry.place.line, Value::object());
            if (entry.kind != ListEntry::Kind::part) continue;
            ids_differ_ =
                ids_differ_ && entry.find(ColumnRole::id) && ids.insert(entry.text(ColumnRole::id)).second;
            has_materials_ = has_materials_ || entry.find(ColumnRole::material);
            const auto answer = yes_or_no(entry.text(ColumnRole::rotate));
            allowed = allowed || answer == true;
            forbidden = forbidden || answer == false;
        }
        rotation_is_ticked_ = allowed && !forbidden;
    }

    CellReader::Measure measure(const ListEntry& entry, ColumnRole role) {
        // Beside lengths in centimetres, a bare thickness is still in millimetres.
        const bool thickness_in_mm =
            role == ColumnRole::thickness && units_.job == Unit::mm && !is_imperial(units_.bare);
        auto found = cells_.length(entry, role, thickness_in_mm ? Unit::mm : units_.bare);
        if (found.rounded) tally_.add("with a length rounded to 0.001 mm or 0.0001 in", entry.place.line);
        const bool may_be_zero = entry.kind > ListEntry::Kind::stock || role == ColumnRole::thickness;
        if (found.length < 0 || (found.length == 0 && !may_be_zero)) {
            entry.refuse(role, fmt::format("{} must be more than zero", in_quotes(entry.text(role))));
        }
        return found;
    }

    /// Feet and fractions keep their form, but the small differences between one list and another go.
    Value written(const CellReader::Measure& found) const {
        const bool in_feet =
            found.text.find_first_of("'f") != std::string::npos || found.text.find("′") != std::string::npos;
        if (found.unit && is_imperial(*found.unit) && !found.rounded && (in_feet || !is_imperial(units_.job)))
            return found.text;
        if (found.has_fraction && is_imperial(units_.job)) {
            if (const auto fraction = mixed_fraction(found.length, units_.job)) return *fraction;
        }
        return Value::exact_number(decimal(found.length, units_.job));
    }

    std::string section_of(const ListEntry& entry) {
        std::string section;
        for (const ColumnRole role : {ColumnRole::thickness, ColumnRole::width}) {
            if (entry.find(role))
                section += (section.empty() ? "" : "x") + spell(measure(entry, role).length, {units_.job});
        }
        return section;
    }

    std::string material_of(const ListEntry& entry) {
        const std::string own = entry.text(ColumnRole::material);
        if (is_spreadsheet_error(own)) {
            entry.refuse(ColumnRole::material,
                         fmt::format("{} is a spreadsheet's error, not a material", in_quotes(own)));
        }
        const std::string key = material_key(own);
        std::string name = spellings_.try_emplace(key, own).first->second;
        if (name != own)
            tally_.add("with a material spelled almost like an earlier one, and taken for it",
                       entry.place.line);
        if (entry.is_bar && sections_[key].size() > 1) name += (name.empty() ? "" : " ") + section_of(entry);
        return name;
    }

    Grain grain_of(const ListEntry& entry) {
        const std::string phrase = entry.text(ColumnRole::grain);
        const std::optional<GrainWord> word = grain_in(phrase);
        if (!word) {
            entry.refuse(
                ColumnRole::grain,
                fmt::format("{} is no direction of grain; write length, width or none", in_quotes(phrase)));
        }
        if (word == GrainWord::none) return Grain::none;
        if (word == GrainWord::long_side || word == GrainWord::short_side) {
            const bool wide = entry.find(ColumnRole::width) && measure(entry, ColumnRole::width).length >
                                                                   measure(entry, ColumnRole::length).length;
            return wide == (word == GrainWord::long_side) ? Grain::across : Grain::along;
        }
        const GrainWord lengthwise = list_.upright ? GrainWord::vertical : GrainWord::horizontal;
        return word == GrainWord::length || word == lengthwise ? Grain::along : Grain::across;
    }

    bool may_rotate(const ListEntry& entry, bool is_sheet) {
        if (entry.answer(ColumnRole::fixed) == true) return false;
        if (depends_on_material(entry.text(ColumnRole::rotate))) {
            tally_.add("let rotate as if the material had no grain; if it has, pass --no-rotate",
                       entry.place.line);
            return true;
        }
        const bool unticked = rotation_is_ticked_ && !entry.find(ColumnRole::rotate) && is_sheet;
        if (unticked) tally_.add("not marked as free to rotate, and so held to the grain", entry.place.line);
        return entry.answer(ColumnRole::rotate).value_or(!unticked);
    }

    /// The job's lengths lie along the grain, so a grain across the piece exchanges its sides.
    Value sized(const ListEntry& entry, Grain grain) {
        Value table = Value::object();
        if (const std::string material = material_of(entry); !material.empty())
            table.set("material", material);
        const bool is_sheet = entry.find(ColumnRole::width) && !entry.is_bar;
        const bool turned = is_sheet && grain == Grain::across;
        if (turned)
            tally_.add("with the grain across, whose length and width change places", entry.place.line);
        table.set("length", written(measure(entry, turned ? ColumnRole::width : ColumnRole::length)));
        if (is_sheet)
            table.set("width", written(measure(entry, turned ? ColumnRole::length : ColumnRole::width)));
        if (!entry.find(ColumnRole::thickness)) return table;
        const auto thickness = measure(entry, ColumnRole::thickness);
        if (entry.guessed_thickness && is_sheet &&
            thickness.length > std::min(measure(entry, ColumnRole::length).length,
                                        measure(entry, ColumnRole::width).length)) {
            entry.refuse(
                ColumnRole::thickness,
                fmt::format("{} is taken for the thickness, but is not the least side; give length, width "
                            "and thickness in that order, or name their columns with --columns",
                            in_quotes(entry.text(ColumnRole::thickness))));
        }
        if (thickness.length > 0) table.set("thickness", written(thickness));
        return table;
    }

    Value banding_of(const ListEntry& entry, Grain grain) {
        EdgeBands bands;
        if (entry.find(ColumnRole::banding)) {
            const auto edges = banded_edges(entry.text(ColumnRole::banding));
            if (!edges) tally_.add("with banding that names no edges, which is left out", entry.place.line);
            bands = edges.value_or(bands);
        }
        Value table = Value::object();
        for (std::size_t edge = 0; edge < bands.size(); ++edge) {
            const std::string name =
                entry.text(static_cast<ColumnRole>(static_cast<std::size_t>(ColumnRole::length1) + edge));
            if (const auto answer = yes_or_no(name); !name.empty() && answer != false)
                bands[edge] = answer ? unnamed_band : name;
            if (!bands[edge].empty())
                table.set(std::string{edge_words[grain == Grain::across ? edge ^ 2U : edge]}, bands[edge]);
        }
        return table;
    }

    Value part_of(const ListEntry& entry, std::size_t position) {
        const Grain grain = grain_of(entry);
        Value part = sized(entry, grain);
        const std::string name = entry.text(ColumnRole::name);
        const std::string wish =
            entry.find(ColumnRole::id) && (ids_differ_ || name.empty()) ? entry.text(ColumnRole::id) : name;
        const std::string id = part_ids_.fresh(wish.empty() ? fmt::format("P{}", position + 1) : wish);
        part.set("id", id);
        // Rows of one name keep the number in their id, so that the saw's operator can tell them apart.
        if (!name.empty() && (wish != name || name.size() > limit::id_bytes))
            part.set("label", clipped(name, limit::text_bytes));
        part.set("quantity",
                 entry.find(ColumnRole::quantity) ? cells_.count(entry, ColumnRole::quantity) : Value{1});
        if (entry.find(ColumnRole::max_quantity)) {
            part.set("max_quantity", is_among(entry.text(ColumnRole::max_quantity), "any")
                                         ? Value{"any"}
                                         : cells_.count(entry, ColumnRole::max_quantity));
        }
        if (grain != Grain::none || !may_rotate(entry, part.find("width") != nullptr))
            part.set("rotate", false);
        if (entry.find(ColumnRole::due)) part.set("due", cells_.date(entry, ColumnRole::due));
        if (Value banding = banding_of(entry, grain); !banding.members().empty()) {
            if (part.find("width")) {
                part.set("banding", std::move(banding));
            } else {
                tally_.add("with banding on a bar, which is left out", entry.place.line);
            }
        }
        if (has_materials_ && !entry.find(ColumnRole::material))
            tally_.add("with no material, planned as a material of its own", entry.place.line);
        if (row_type(entry.text(ColumnRole::material)) == RowType::stock) {
            tally_.add(
                "of a material called Stock, read as parts; if they are your boards, move them to a "
                "--stock-file",
                entry.place.line);
        }
        part.locate(entry.place);
        return part;
    }

    Value stock_of(const ListEntry& entry) {
        Value stock = sized(entry, grain_of(entry));
        if (const std::string id = entry.text(entry.find(ColumnRole::id) ? ColumnRole::id : ColumnRole::name);
            !id.empty())
            stock.set("id", id);
        // PackingSolver writes -1 for "no limit" and "no price".
        const auto is_given = [&](ColumnRole role) {
            return entry.find(role) && entry.text(role) != "-1" && entry.text(role) != "∞" &&
                   !is_among(entry.text(role), "any unlimited");
        };
        if (is_given(ColumnRole::quantity)) stock.set("available", cells_.count(entry, ColumnRole::quantity));
        if (is_given(ColumnRole::cost)) stock.set("cost", cells_.price(entry, ColumnRole::cost));
        if (entry.answer(ColumnRole::offcut) == true) stock.set("offcut", true);
        stock.locate(entry.place);
        return stock;
    }

    void take_setting(const ListEntry& entry) {
        if (auto value = if_largest(entry))
            saw_.set(entry.kind == ListEntry::Kind::kerf ? "kerf" : "min_offcut", std::move(*value));
    }

    /// The setting's value, unless an earlier one was larger.
    std::optional<Value> if_largest(const ListEntry& entry) {
        const auto found = measure(entry, ColumnRole::length);
        const auto [largest, is_first] = settings_.try_emplace({entry.kind, entry.edge}, found.length);
        if (!is_first && largest->second != found.length)
            tally_.add("with a setting of the saw unlike an earlier one: the largest is taken",
                       entry.place.line);
        if (largest->second > found.length) return std::nullopt;
        largest->second = found.length;
        Value value = written(found);
        value.locate(entry.place);
        return value;
    }

    /// A trim in a row of stock is that stock's. Any other is the saw's.
    void take_trim(const ListEntry& entry) {
        const std::string edge{entry.edge};
        if (const auto own = stock_trims_.find(entry.place.line); own != stock_trims_.end()) {
            own->second.set(edge, written(measure(entry, ColumnRole::length)));
            own->second.locate(entry.place);
        } else if (auto value = if_largest(entry)) {
            saw_trim_.set(edge, std::move(*value));
        }
    }

    /// Where all stock has the same trim it becomes the saw's, which a flag can then replace.
    void settle_trims(std::vector<Value>& stock) {
        std::set<std::string> different;
        for (const auto& entry : stock_trims_) different.insert(to_json(entry.second));
        if (different.size() == 1 && saw_trim_.members().empty()) {
            saw_trim_ = stock_trims_.begin()->second;
        } else {
            for (Value& entry : stock) {
                const Value& own = stock_trims_.at(entry.where().line);
                if (!own.members().empty()) entry.set("trim", own);
            }
        }
        if (!saw_trim_.members().empty()) saw_.set("trim", saw_trim_);
    }

    const CutList& list_;
    ListUnits units_;
    RowTally tally_;
    CellReader cells_;
    IdPool part_ids_;
    Value saw_ = Value::object();
    Value saw_trim_ = Value::object();
    /// By the line of each row of stock.
    std::map<int, Value> stock_trims_;
    /// By kind and edge.
    std::map<std::pair<ListEntry::Kind, std::string_view>, Length> settings_;
    /// By `material_key`: its first spelling, and the sections of its bars.
    std::map<std::string, std::string> spellings_;
    std::map<std::string, std::set<std::string>> sections_;
    bool ids_differ_ = true;
    bool has_materials_ = false;
    /// The column of rotation has only ticks and blanks, so a blank is a no.
    bool rotation_is_ticked_ = false;
};

}  // namespace

Value list_document(const CutList& list, ListUnits units, const JobSettings& settings,
                    std::vector<std::string>& notes) {
    return ListConverter{list, units, settings}.document(notes);
}

}  // namespace cutbridge
