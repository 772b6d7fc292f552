// Numbers and dates in a list's cells, whose punctuation depends on the writer's country.
#pragma once

#include "job/cut_lists/list.hpp"

namespace cutbridge {

/// The first run of digits, points, commas and spaces between thousands in a cell.
struct Numeral {
    std::string before;
    std::string digits;
    std::string after;
};

Numeral numeral_in(std::string_view text);

bool is_whole_number(std::string_view text);

/// Up to six digits and nothing else: the number of a row, a column or a line.
std::optional<std::size_t> small_number(std::string_view text);

/// "pcs", "x", "Stk."
bool is_word_for_pieces(std::string_view text);

/// Roughly, and only to tell kinds of rows apart: the number that the text starts with.
std::optional<double> leading_number(std::string_view text);

/// The sides of "2440x1220" or "8 × 4 ft". A unit behind the last holds for those that name none.
std::vector<std::string> split_size(std::string_view text);

/// Reads the cells of one list. Each function throws Error (bad input) with the row and the column.
class CellReader {
public:
    /// Learns from the whole list whether its decimal mark is the point or the comma.
    CellReader(const CutList& list, const JobSettings& settings, RowTally& tally);

    struct Measure : WrittenLength {
        /// As `parse_length` reads it.
        std::string text;
    };
    /// `unit` serves where neither the cell nor its column names one.
    Measure length(const ListEntry& entry, ColumnRole role, Unit unit) const;
    Value count(const ListEntry& entry, ColumnRole role) const;
    Value price(const ListEntry& entry, ColumnRole role) const;
    std::string date(const ListEntry& entry, ColumnRole role) const;

private:
    /// With a decimal point and no marks between thousands. `unit` is nothing for a count or a price.
    std::string plain(const ListEntry& entry, ColumnRole role, std::string_view text,
                      std::optional<Unit> unit) const;
    void learn_order_of_dates(const CutList& list);
    std::string fraction_from_date(const ListEntry& entry, ColumnRole role) const;

    RowTally& tally_;
    bool comma_separated_;
    bool dates_as_fractions_;
    /// 0 if the list shows neither, or both.
    char decimal_mark_ = 0;
    /// Some due date can be read only with its day first; only with its month first.
    bool days_first_ = false;
    bool months_first_ = false;
};

}  // namespace cutbridge
