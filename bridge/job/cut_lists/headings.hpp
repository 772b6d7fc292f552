// The words of cut lists in English, French, German, Spanish and Portuguese.
#pragma once

#include <optional>

#include "job/cut_lists/table.hpp"
#include "job/length.hpp"

namespace cutbridge {

/// What a column holds.
enum class ColumnRole {
    id,
    name,
    length,
    width,
    thickness,
    size,
    quantity,
    max_quantity,
    material,
    rotate,
    fixed,
    grain,
    enabled,
    type,
    unit,
    due,
    cost,
    offcut,
    banding,
    length1,
    length2,
    width1,
    width2,
    variant,
    ignore,
    // Only their neighbours or their cells can tell what these are.
    height,
    depth,
    name_or_quantity,
    unit_or_quantity,
    material_type,
    top,
    bottom,
    left,
    right,
    // A setting of the saw.
    trim,
};

/// As `--columns` names the roles, up to `ignore`.
constexpr std::string_view role_words[] = {"id",      "name",     "length",       "width",    "thickness",
                                           "size",    "quantity", "max_quantity", "material", "rotate",
                                           "fixed",   "grain",    "enabled",      "type",     "unit",
                                           "due",     "cost",     "offcut",       "banding",  "length1",
                                           "length2", "width1",   "width2",       "variant",  "ignore"};

constexpr std::string_view name_of(ColumnRole role) {
    return role_words[static_cast<int>(role)];
}

/// The headings of free remarks.
constexpr std::string_view note_words =
    "note notes comment comments remark remarks remarque remarques commentaire bemerkung notiz notas "
    "observaciones observacoes obs";

/// Of two columns with one role, the higher rank is used. `stock` is for such as "Sheet length".
enum class ColumnRank { stock, weak, plain, raw };

struct ListHeading {
    std::optional<ColumnRole> role;
    ColumnRank rank = ColumnRank::plain;
    std::optional<Unit> unit;
};

/// Lower-case letters and digits without accents, with one space wherever anything else stood.
std::string folded(std::string_view text);

/// Folded and without spaces; empty if the text is too long to be a word of ours.
std::string word_of(std::string_view text);

/// Whether `word` is one of `words`, which are separated by spaces.
bool is_listed(std::string_view word, std::string_view words);

inline bool is_among(std::string_view text, std::string_view words) {
    return is_listed(word_of(text), words);
}

/// The same for two spellings of one material: letter case, accents and a final full stop do not count.
std::string material_key(std::string_view name);

/// Whether a line of text names a common material, or a thickness beside other words.
bool names_a_material(std::string_view text);

bool is_ditto(std::string_view text);

/// Whether a folded word is a unit of length that we do not read.
bool is_foreign_unit(std::string_view word);

/// The unit that a title gives for the whole list: "All sizes in cm", "Cut list (inches)".
std::optional<Unit> unit_announced(std::string_view title);

ListHeading heading_of(std::string_view text);

/// The known headings in a row that could be a header; 0 for any other row.
std::size_t heading_count(const ListRow& row);

std::optional<bool> yes_or_no(std::string_view text);

/// MaxCut's third answer to "can rotate": only if the material has no grain, which its lists do not tell.
bool depends_on_material(std::string_view text);

/// What a cell of a "type" column, or a line above a table, says that the rows are.
enum class RowType { part, bar, stock, offcut, group, banding, veneer, hardware };
std::optional<RowType> row_type(std::string_view text);

}  // namespace cutbridge
