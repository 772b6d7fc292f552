#include "report/drawing/drawing.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "report/destinations.hpp"
#include "report/drawing/scene.hpp"

namespace cutbridge {
namespace {

constexpr Pen piece_pen{ink_colour, 0.7};
constexpr Colour keep_line_colour = 0x4c9a58;

/// Joins blocks that continue one another along `axis`.
void join_blocks(std::vector<PieceBlock>& blocks, Axis axis, Length kerf) {
    const auto lane = [&](const PieceBlock& block) {
        return std::tuple{low(block.first, other(axis)), block.part, block.rotated, block.tag,
                          axis == Axis::x ? block.rows : block.columns};
    };
    std::sort(blocks.begin(), blocks.end(), [&](const PieceBlock& a, const PieceBlock& b) {
        return std::pair{lane(a), low(a.first, axis)} < std::pair{lane(b), low(b.first, axis)};
    });
    std::vector<PieceBlock> joined;
    for (const PieceBlock& block : blocks) {
        if (!joined.empty() && lane(joined.back()) == lane(block) &&
            high(joined.back().whole(kerf), axis) + kerf == low(block.first, axis)) {
            ++(axis == Axis::x ? joined.back().columns : joined.back().rows);
        } else {
            joined.push_back(block);
        }
    }
    blocks = std::move(joined);
}

std::vector<PieceBlock> blocks_of_pieces(const Job& job, const Pattern& pattern,
                                         std::span<const std::string> tags) {
    std::vector<PieceBlock> blocks;
    blocks.reserve(pattern.pieces.size());
    for (const Piece& piece : pattern.pieces)
        blocks.push_back({piece.part, piece.rotated, box_of(job, piece)});
    for (std::size_t n = 0; n < tags.size(); ++n) blocks[n].tag = tags[n];
    join_blocks(blocks, Axis::x, job.saw.kerf);
    if (job.stock[pattern.stock].is_sheet()) join_blocks(blocks, Axis::y, job.saw.kerf);
    return blocks;
}

void draw_stock_and_offcuts(const Scene& scene, Drawing& drawing) {
    constexpr Pen scrap_pen{0x9aa1a8, 0.6};
    constexpr double close_pitch = 7;
    constexpr double wide_pitch = 21;
    Marks& stock = drawing.on(Layer::stock);
    Marks& offcuts = drawing.on(Layer::offcuts);
    stock.panels.push_back({scene.board, paper_colour, {ink_colour, 1.4}});
    // The pieces cover most of the stock's hatching, which is shorter to write than each offcut's own.
    if (scene.reader == Reader::eye) stock.hatches.push_back({scene.board, scrap_pen, close_pitch});
    for (const Offcut& offcut : scene.sequence.offcuts) {
        const Frame frame = scene.frame(offcut.box);
        if (offcut.reusable) {
            offcuts.panels.push_back({frame, keep_colour, {keep_line_colour, 0.7}});
            if (scene.reader == Reader::eye)
                offcuts.hatches.push_back({frame, {keep_line_colour, 0.5}, wide_pitch});
        } else if (scene.reader == Reader::machine) {
            offcuts.panels.push_back({frame, 0xe6e8ea, {scrap_pen.colour, 0.3}});
        }
    }
}

/// A crowd of pieces as one panel, ruled as finely as can be seen.
void draw_ruled_block(const Scene& scene, const PieceBlock& block, Marks& marks) {
    const Frame whole = scene.frame(block.whole(scene.kerf()));
    marks.panels.push_back({whole, colour_of_part(block.part), piece_pen});
    const Pen pen{ink_colour, std::min({piece_pen.width, whole.width / block.columns / 8,
                                        whole.height / block.rows / 8})};
    for (int column = 1; column < block.columns && pen.width > 0.1; ++column) {
        const double x = scene.frame(block.piece(column, 0, scene.kerf())).x;
        marks.add_line(pen, {x, whole.y, x, whole.bottom()});
    }
    for (int row = 1; row < block.rows && pen.width > 0.1; ++row) {
        const double y = scene.frame(block.piece(0, row, scene.kerf())).y;
        marks.add_line(pen, {whole.x, y, whole.right(), y});
    }
}

void draw_banded_edges(const Part& part, bool rotated, const Frame& frame, Marks& marks) {
    const double thickness = std::min(1.6, std::min(frame.width, frame.height) / 10);
    // The line stands a little inside the piece, so that it is not taken for its neighbour's.
    const double inset = 2.1 * thickness;
    for (std::size_t edge = 0; edge < part.banding.size(); ++edge) {
        if (part.banding[edge].empty()) continue;
        const bool is_far = edge % 2 == 1;
        const double x = is_far ? frame.right() - inset : frame.x + inset;
        const double y = is_far ? frame.bottom() - inset : frame.y + inset;
        const double gap = 4 * thickness;
        marks.add_line({ink_colour, thickness}, (edge < 2) != rotated
                                                    ? Segment{frame.x + gap, y, frame.right() - gap, y}
                                                    : Segment{x, frame.y + gap, x, frame.bottom() - gap});
    }
}

void draw_pieces(const Scene& scene, Drawing& drawing) {
    constexpr int most_drawn_singly = 100;
    for (const PieceBlock& block : scene.blocks) {
        if (scene.reader == Reader::eye && block.pieces() > most_drawn_singly) {
            draw_ruled_block(scene, block, drawing.on(Layer::pieces));
            continue;
        }
        const Colour colour = colour_of_part(block.part);
        for (int i = 0; i < block.pieces(); ++i) {
            const Frame frame = scene.frame(block.piece(i % block.columns, i / block.columns, scene.kerf()));
            const bool is_tiny = std::min(frame.width, frame.height) < 5;
            drawing.on(Layer::pieces)
                .panels.push_back({frame, colour, is_tiny ? Pen{ink_colour, 0.3} : piece_pen});
            if (!scene.stock.is_sheet()) continue;
            draw_banded_edges(scene.words.job().parts[block.part], block.rotated, frame,
                              drawing.on(Layer::text));
        }
    }
}

void draw_defects(const Scene& scene, Marks& marks) {
    for (const Box& defect : scene.stock.defects) {
        const Frame frame = scene.frame(defect);
        marks.panels.push_back({frame, 0x4a1512, {cut_colour, 1.2}});
        marks.add_line({paper_colour, 0.8}, {frame.x, frame.y, frame.right(), frame.bottom()});
        marks.add_line({paper_colour, 0.8}, {frame.x, frame.bottom(), frame.right(), frame.y});
    }
}

void draw_cuts(const Scene& scene, Marks& marks) {
    constexpr std::size_t most_told_apart = 300;
    const bool is_crowded = scene.sequence.cuts.size() > most_told_apart;
    if (scene.reader == Reader::eye && !scene.stock.is_sheet()) return;
    for (const Cut& cut : scene.sequence.cuts) {
        if (scene.reader == Reader::eye && is_crowded && !scene.stands_out(cut)) continue;
        marks.add_line({cut_colour, is_crowded ? 0.4 : cut.stage == 1 ? 1.3 : 0.6}, scene.blade(cut));
    }
}

}  // namespace

Colour colour_of_part(int part) {
    // A hue by the golden angle, as a turn about the grey axis that keeps the brightness.
    constexpr double greys[] = {0.87, 0.70, 0.79};
    const double grey = greys[part % 3];
    const double angle = 2.55 + 2.399963 * part;
    const double strength = (1.06 - grey) * 0.36;
    const double blue = strength * std::cos(angle) * 1.6;
    const double red = strength * std::sin(angle) * 1.6;
    const double green = -(0.2126 * red + 0.0722 * blue) / 0.7152;
    const auto channel = [&](double shift) {
        return static_cast<Colour>(std::lround(255 * std::min(grey + shift, 1.0)));
    };
    return channel(red) << 16U | channel(green) << 8U | channel(blue);
}

Strokes Hatch::lines() const {
    Strokes strokes{pen};
    const double end = frame.right() + frame.bottom();
    for (int line = static_cast<int>((frame.x + frame.y) / pitch) + 1; line * pitch < end; ++line) {
        const double sum = line * pitch;
        const double left = std::max(frame.x, sum - frame.bottom());
        const double right = std::min(frame.right(), sum - frame.y);
        strokes.segments.push_back({left, sum - left, right, sum - right});
    }
    return strokes;
}

void Marks::add_line(Pen pen, Segment segment) {
    // Looking only a little way back keeps this quick where every piece brings a pen of its own.
    for (std::size_t back = 1; back <= std::min<std::size_t>(strokes.size(), 4); ++back) {
        Strokes& earlier = strokes[strokes.size() - back];
        if (earlier.pen == pen) return earlier.segments.push_back(segment);
    }
    strokes.push_back({pen, {segment}});
}

Frame Scene::frame(const Box& box) const {
    if (!stock.is_sheet()) return {board.x + box.x * scale, board.y, box.length * scale, board.height};
    return {board.x + box.x * scale, board.y + box.y * scale, box.length * scale, box.width * scale};
}

Segment Scene::blade(const Cut& cut) const {
    const Frame on_saw = frame(cut.board);
    const double offset = (cut.at + kerf() / 2.0) * scale;
    if (cut.axis == Axis::x) return {board.x + offset, on_saw.y, board.x + offset, on_saw.bottom()};
    return {on_saw.x, board.y + offset, on_saw.right(), board.y + offset};
}

bool Scene::stands_out(const Cut& cut) const {
    const Length stroke = stock.is_sheet() ? size(cut.board, other(cut.axis)) : cut.fence;
    return cut.stage == 0 || std::min(cut.fence, stroke) * scale >= 10;
}

Drawing draw_pattern(const Wording& words, const Pattern& pattern, const CutSequence& sequence, Reader reader,
                     std::span<const std::string> tags) {
    constexpr double margin = 24;
    constexpr double highest_sheet = 480;
    const Stock stock = stock_taken(words.job(), pattern);
    Drawing drawing;
    if (stock.is_sheet()) {
        drawing.scale = std::min((Drawing::width - 2 * margin) / stock.length, highest_sheet / stock.width);
        const double width = stock.length * drawing.scale;
        drawing.stock = {(Drawing::width - width) / 2, margin, width, stock.width * drawing.scale};
    } else {
        drawing.stock = {8, 2, Drawing::width - 16, 50};
        drawing.scale = drawing.stock.width / stock.length;
    }
    drawing.height = drawing.stock.bottom() + 20;

    const Scene scene{words,         stock,         sequence, blocks_of_pieces(words.job(), pattern, tags),
                      drawing.stock, drawing.scale, reader};
    draw_stock_and_offcuts(scene, drawing);
    draw_pieces(scene, drawing);
    draw_defects(scene, drawing.on(Layer::defects));
    draw_cuts(scene, drawing.on(Layer::cuts));
    drawing.on(Layer::text).strokes_first = true;
    annotate(scene, drawing);
    return drawing;
}

std::string drawing_legend(const Job& job) {
    const auto any_part = [&](auto has) { return std::any_of(job.parts.begin(), job.parts.end(), has); };
    std::string legend = "Red numbers are cuts, in order. Close hatching is scrap.";
    if (job.saw.min_offcut_length > 0) legend += " Wide hatching is an offcut to keep.";
    if (has_panels(job)) legend += " A rip runs along the sheet, a cross cut across it.";
    if (any_part([](const Part& part) { return part.width > 0 && !part.rotate; }))
        legend += " Arrows show the grain.";
    if (any_part(is_banded)) {
        legend += " An edge with a line inside it is banded.";
    }
    if (std::any_of(job.stock.begin(), job.stock.end(),
                    [](const Stock& stock) { return !stock.defects.empty(); })) {
        legend += " A dark, crossed box is a defect.";
    }
    if (has_several_orders(job)) legend += " After a key, # names the order that the piece is for.";
    return legend;
}

}  // namespace cutbridge
