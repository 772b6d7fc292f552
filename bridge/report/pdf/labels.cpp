// Sticky labels, one for each piece and each offcut to keep, in cutting order.
#include <fmt/format.h>
#include <qrencode.h>

#include <algorithm>
#include <map>
#include <utility>

#include "job/error.hpp"
#include "job/text.hpp"
#include "plan/figures.hpp"
#include "report/formats.hpp"
#include "report/markup.hpp"
#include "report/pattern_page.hpp"
#include "report/pdf/canvas.hpp"

namespace cutbridge {
namespace {

/// Some 10,000 pages.
constexpr Count most_labels = 250'000;

struct LabelStationery {
    int columns = 0;
    int rows = 0;
    Frame first;
    double column_pitch = 0;
};

/// Avery L7160 and 5160, which every maker copies.
LabelStationery stationery_for(Paper paper) {
    constexpr double mm = 72 / 25.4;
    return paper == Paper::a4
               ? LabelStationery{3, 7, {7.21 * mm, 15.15 * mm, 63.5 * mm, 38.1 * mm}, 66.04 * mm}
               : LabelStationery{3, 10, {13.5, 36, 189, 72}, 198};
}

/// The dark modules, row by row with neighbours joined, scaled to fill `square`.
std::vector<Frame> qr_modules(const std::string& text, const Frame& square) {
    const std::unique_ptr<QRinput, decltype(&QRinput_free)> input{QRinput_new2(0, QR_ECLEVEL_M),
                                                                  QRinput_free};
    // Without this mark a scanner guesses the encoding.
    constexpr unsigned utf8_assignment = 26;
    const bool is_ascii = std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; });
    const bool is_filled = input &&
                           (is_ascii || QRinput_appendECIheader(input.get(), utf8_assignment) == 0) &&
                           QRinput_append(input.get(), QR_MODE_8, static_cast<int>(text.size()),
                                          reinterpret_cast<const unsigned char*>(text.data())) == 0;
    const std::unique_ptr<QRcode, decltype(&QRcode_free)> code{
        is_filled ? QRcode_encodeInput(input.get()) : nullptr, QRcode_free};
    if (!code) throw Error{Fault::check_failed, "cannot make a QR code of \"" + text + "\""};

    std::vector<Frame> modules;
    const double side = square.width / code->width;
    for (int row = 0; row < code->width; ++row) {
        bool was_dark = false;
        for (int column = 0; column < code->width; ++column) {
            const bool is_dark = (code->data[row * code->width + column] & 1U) != 0;
            if (is_dark && !was_dark)
                modules.push_back({square.x + column * side, square.y + row * side, 0, side});
            if (is_dark) modules.back().width += side;
            was_dark = is_dark;
        }
    }
    return modules;
}

/// Only the id can hold the separator, so a reader can always tell the four fields apart.
template <class StockOrPart>
std::string qr_text(const Job& job, const std::string& order_number, const StockOrPart& thing, int pattern) {
    constexpr double longest_order = 40;
    const std::string order = replace_all(shortened(printable(order_number), longest_order), "|", "/");
    const std::string sides =
        decimal(thing.length, job.unit()) + (thing.width > 0 ? "x" + decimal(thing.width, job.unit()) : "");
    return fmt::format("{}|{}|{} {}|{}", order, thing.id, sides, name_of(job.unit()), pattern);
}

/// One line, in smaller type if it would not fit.
void write_label_line(PdfCanvas& canvas, const std::string& text, double x, double y, double width,
                      TextStyle style) {
    while (style.size > 6 && canvas.measure(text, style).width > width) style.size -= 1;
    style.width = width + 1;
    style.lines = 1;
    canvas.write(text, x, y, style);
}

constexpr double label_margin = 7;
constexpr double label_foot = 8;

/// What a label says above its foot.
struct LabelFace {
    std::string key;
    Colour colour = paper_colour;
    std::string name;
    std::string size;
    std::string code;
    /// The order, the material and the finish. Any may be empty.
    std::array<std::string, 3> lines;
};

LabelFace face_of_piece(const Wording& words, int index, const Allotment* allotment, int pattern) {
    const Job& job = words.job();
    const Part& part = job.parts[index];
    std::string details = isolated(part.material.empty() ? job.material : part.material);
    if (part.width > 0 && !part.rotate) append_listed(details, "grain along", " · ");
    std::string banding;
    for (std::size_t edge = 0; edge < part.banding.size(); ++edge) {
        if (!part.banding[edge].empty()) append_listed(banding, edge_names[edge], " ");
    }
    std::string finish = banding.empty() ? "" : "Band " + banding;
    if (!part.due.empty()) append_listed(finish, "due " + part.due, " · ");
    const std::string own_order = allotment ? order_title(*allotment) : "";
    return {words.key(index),
            colour_of_part(index),
            std::string{words.name_beside_key(index)},
            words.size_with_unit(part.length, part.width),
            qr_text(job, allotment && !allotment->order.empty() ? allotment->order : order_name(job), part,
                    pattern),
            {own_order.empty() ? order_name(job) : own_order, details, finish}};
}

LabelFace face_of_offcut(const Wording& words, const Stock& offcut, int pattern) {
    const Job& job = words.job();
    return {"Keep",
            paper_colour,
            offcut.id,
            words.size_with_unit(offcut.length, offcut.width),
            qr_text(job, order_name(job), offcut, pattern),
            {"Left from " + isolated(order_name(job)),
             isolated(offcut.material.empty() ? job.material : offcut.material),
             offcut.thickness ? words.length(*offcut.thickness) + " thick" : ""}};
}

void paint_label_face(PdfCanvas& canvas, LabelFace face, const Frame& label) {
    const double side = std::min(label.height - 2 * label_margin - label_foot - 4, 56.0);
    const Frame square{label.width - label_margin - side - 1,
                       label.height - label_margin - label_foot - 4 - side, side, side};
    canvas.paint(qr_modules(face.code, square), 0);

    // On a tall label the name runs above the code; on a low one, beside it.
    const bool is_tall = square.y > 28;
    const double beside = square.x - 7 - label_margin;
    const double key_width = canvas.measure(face.key, {11, true}).width + 8;
    canvas.paint(Panel{{label_margin, label_margin, key_width, 16}, face.colour, {ink_colour, 0.6}, 2});
    canvas.write(face.key, label_margin + 4, label_margin + 1.5, {11, true});
    const double name_width = (is_tall ? label.width - 2 * label_margin : beside) - key_width - 4;
    const bool is_short = canvas.measure(face.name, {10, true}).width <= name_width;
    canvas.write(face.name, label_margin + key_width + 4, label_margin + (is_short ? 2 : -1),
                 {is_short ? 10 : 7.5, true, ink_colour, name_width + 1, 2});

    double y = is_tall ? square.y : label_margin + 18;
    write_label_line(canvas, face.size, label_margin, y, beside, {is_tall ? 13.0 : 11.0, true});
    y += is_tall ? 17 : 13.5;
    if (!is_tall) append_listed(face.lines[1], std::exchange(face.lines[2], ""), " · ");
    for (const std::string& line : face.lines) {
        if (line.empty()) continue;
        write_label_line(canvas, line, label_margin, y, beside, {7});
        y += is_tall ? 10 : 8.5;
    }
}

void refuse_too_many_labels(const Job& job, const Plan& plan, std::optional<int> period) {
    double pieces = 0;
    double offcuts = 0;
    for (const PlannedPattern& run : plan.patterns) {
        if (period && *period != run.period) continue;
        const auto count = static_cast<double>(run.count);
        pieces += count * run.pieces.size();
        if (job.saw.min_offcut_length > 0)
            offcuts += count * std::ranges::count_if(cut_sequence(job, run).offcuts, &Offcut::reusable);
    }
    if (pieces + offcuts <= most_labels) return;
    throw Error{
        Fault::bad_input,
        fmt::format("the plan has {:.0f} pieces{}, and one file holds at most {} labels: split the order",
                    pieces + offcuts, offcuts > 0 ? " and offcuts" : "", most_labels)};
}

/// Fills sheets of labels. Labels with the same face in one pattern share a stamp.
class LabelPrinter {
public:
    LabelPrinter(const Wording& words, const Plan& plan, Paper paper)
        : words_{words},
          offcuts_{words.job(), plan.patterns},
          stationery_{stationery_for(paper)},
          label_{0, 0, stationery_.first.width, stationery_.first.height},
          canvas_{paper, "Labels: " + words.job().name} {}

    /// Each bar or sheet of the run in turn: its pieces, and then its offcuts to keep.
    void print_run(PatternPage page) {
        stamps_.clear();
        const std::vector<int> order = pieces_in_cutting_order(page.sequence);
        for (Deliveries& deliveries : page.deliveries) std::ranges::reverse(deliveries);
        for (Count copy = 1; copy <= page.pattern.count; ++copy) {
            const std::string foot = fmt::format("Pattern {} · {} {} of {}", page.number,
                                                 page.is_sheet ? "sheet" : "bar", copy, page.pattern.count);
            for (const int piece : order) print_piece(page, piece, foot);
            for (const Offcut& offcut : page.sequence.offcuts) {
                if (!offcut.reusable) continue;
                const Stock& kind = offcuts_.kind_of(page.pattern, offcut);
                print_label(
                    &kind, [&] { return face_of_offcut(words_, kind, page.number); }, foot);
            }
        }
    }

    std::string finish() { return canvas_.finish(); }

private:
    /// Takes the piece off the end of its deliveries.
    void print_piece(PatternPage& page, int piece, std::string foot) {
        const int part = page.pattern.pieces[piece].part;
        const Allotment* allotment = nullptr;
        if (!page.deliveries.empty()) {
            Delivery& next = page.deliveries[piece].back();
            allotment = next.allotment;
            append_listed(foot, allotment ? std::string_view{allotment->product} : next.name, " · ");
            if (--next.pieces == 0) page.deliveries[piece].pop_back();
        }
        const void* owner = allotment ? static_cast<const void*>(allotment) : &words_.job().parts[part];
        print_label(
            owner, [&] { return face_of_piece(words_, part, allotment, page.number); }, foot);
    }

    /// `owner` tells faces apart.
    void print_label(const void* owner, const std::function<LabelFace()>& face, const std::string& foot) {
        const auto [entry, is_new] = stamps_.try_emplace(owner, static_cast<int>(stamps_.size()));
        if (is_new)
            canvas_.keep_stamp(entry->second, label_, [&] { paint_label_face(canvas_, face(), label_); });
        const int place = static_cast<int>(printed_ % (stationery_.columns * stationery_.rows));
        if (place == 0 && printed_ > 0) canvas_.next_page();
        ++printed_;
        const int row = place / stationery_.columns;
        const double x = stationery_.first.x + place % stationery_.columns * stationery_.column_pitch;
        const double y = stationery_.first.y + row * label_.height;
        canvas_.stamp(entry->second, x, y);
        write_label_line(canvas_, foot, x + label_margin, y + label_.height - label_margin - label_foot,
                         label_.width - 2 * label_margin, {7});
    }

    const Wording& words_;
    KeptOffcuts offcuts_;
    LabelStationery stationery_;
    Frame label_;
    PdfCanvas canvas_;
    std::map<const void*, int> stamps_;
    Count printed_ = 0;
};

}  // namespace

std::string pdf_labels(const Wording& words, const Plan& plan, std::optional<int> period, Paper paper) {
    refuse_too_many_labels(words.job(), plan, period);
    LabelPrinter printer{words, plan, paper};
    Destinations destinations{words.job()};
    for (std::size_t index = 0; index < plan.patterns.size(); ++index) {
        PatternPage page = page_without_lists(words, plan, index, destinations);
        if (!period || *period == page.pattern.period) printer.print_run(std::move(page));
    }
    return printer.finish();
}

}  // namespace cutbridge
