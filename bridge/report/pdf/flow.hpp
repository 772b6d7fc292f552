// Sets tables down the columns of a PDF's pages.
#pragma once

#include "report/pdf/canvas.hpp"
#include "report/table.hpp"

namespace cutbridge {

/// A table with its columns' widths and its rows' heights settled. It refers to the table.
struct SetTable {
    const Table* table = nullptr;
    double size = 0;
    /// Each with the gap that follows it.
    std::vector<double> widths;
    double gap = 0;
    /// Each with its padding.
    std::vector<double> heights;
    double padding = 0;
    /// Of the title with the columns' heads, and of everything.
    double head_height = 0;
    double height = 0;
};

class PageFlow {
public:
    /// `footer` stands on every page, with its number.
    PageFlow(PdfCanvas& canvas, std::string footer);

    /// What is left of the present column.
    Frame room() const;
    void advance(double height) { y_ += height; }
    /// Moves on to the next column or page unless so much room is left, or none could be gained.
    void need(double height);
    /// Does nothing in any other.
    void leave_first_column();
    /// Does nothing on a page that is still empty.
    void start_page();

    /// Goes on below all that is on the page, in so many columns. `heading` tops any page that they run on
    /// to.
    void set_columns(int columns, std::string heading = {});
    double column_width(int columns) const;

    void write(std::string_view text, TextStyle style);
    /// The height that `write` takes for the text.
    double height_of(std::string_view text, TextStyle style);
    /// In type of at most `size`: smaller if the table is too wide otherwise.
    SetTable set(const Table& table, double width, double size);
    void write(const SetTable& set_table);
    /// Whether `write` would keep the tables within so many columns of that height.
    static bool holds(std::span<const SetTable> tables, int columns, double height);

private:
    void next_column();
    void write_footer();
    void write_head(const SetTable& set_table);
    void write_row(const SetTable& set_table, const TableRow& row, double height, bool is_head);
    void rule(const SetTable& set_table, Pen pen);

    PdfCanvas& canvas_;
    std::string footer_;
    std::string heading_;
    Frame body_;
    int page_ = 1;
    int columns_ = 1;
    int column_ = 0;
    /// Where the columns start, where the present one has got to, and where the longest before it ended.
    double top_ = 0;
    double y_ = 0;
    double lowest_ = 0;
};

}  // namespace cutbridge
