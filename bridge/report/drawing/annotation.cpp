// Names, sizes, grain and cut numbers on a drawing. Each tries its fullest form first, then shorter ones.
#include <algorithm>
#include <cmath>
#include <set>

#include "report/drawing/lettering.hpp"
#include "report/drawing/scene.hpp"
#include "report/markup.hpp"

namespace cutbridge {
namespace {

constexpr Pen dimension_pen{faint_colour, 0.6};

/// Less what the numbers of the cuts at its two ends need.
Frame clear_of_cut_numbers(const Frame& frame) {
    // Beside a long, thin piece the numbers of the cuts along it need a place as well.
    const bool is_thin =
        std::min(frame.width, frame.height) < 30 && std::max(frame.width, frame.height) > 100;
    const double reach = is_thin ? 16 : 7;
    if (std::max(frame.width, frame.height) < 5 * reach) return frame;
    return frame.width > frame.height
               ? Frame{frame.x + reach, frame.y, frame.width - 2 * reach, frame.height}
               : Frame{frame.x, frame.y + reach, frame.width, frame.height - 2 * reach};
}

std::string tagged_key(const Scene& scene, const PieceBlock& block) {
    std::string key = scene.words.key(block.part);
    append_listed(key, block.tag, " ");
    return key;
}

/// The name in two lines, broken at the space nearest its middle.
std::pair<std::string_view, std::string_view> halves_of_name(std::string_view name) {
    const std::size_t middle = name.size() / 2;
    const std::size_t before = name.rfind(' ', middle);
    const std::size_t after = name.find(' ', middle);
    const bool use_before = before != std::string_view::npos && middle - before < after - middle;
    const std::size_t space = use_before ? before : after;
    if (space == std::string_view::npos) return {name, {}};
    return {name.substr(0, space), name.substr(space + 1)};
}

/// The key over the whole name, or beside it.
bool write_key_and_name(Lettering& lettering, const Frame& room, const std::string& key,
                        std::string_view name) {
    if (name.empty()) return lettering.fit(room, {{key, 1, true}}, 22);
    const auto [first, second] = halves_of_name(name);
    const bool is_roomy = width_in_ems(name) * 11 < room.width;
    return (is_roomy && lettering.fit(room, {{key, 1, true}, {name, 0.62}}, 22)) ||
           lettering.fit(room, {{key, 1, true}, {first, 0.62}, {second, 0.62}}, 22) ||
           lettering.fit(room, {{key, 1, true}, {name, 0.85}}, 14) ||
           lettering.fit(room, {{key + " · " + std::string{name}}}, 13);
}

bool write_key_and_short_name(Lettering& lettering, const Frame& room, const std::string& key,
                              std::string_view name) {
    const double ems = (std::max(room.width, room.height) - 4) / 9;
    return (ems > 5 && !name.empty() &&
            lettering.fit(room, {{key, 1, true}, {shortened(name, ems), 0.75}}, 14)) ||
           lettering.fit(room, {{key, 1, true}}, 16);
}

/// Each size stands at the edge that it measures, if that leaves room for the key.
bool label_with_edge_sizes(const Scene& scene, Lettering& lettering, const PieceBlock& block,
                           const Frame& frame) {
    const std::string& along = scene.words.length(block.first.length);
    const std::string& across = scene.words.length(block.first.width);
    const std::string key = tagged_key(scene, block);
    const std::string_view name = scene.words.name_beside_key(block.part);
    const double size = std::floor(std::clamp(std::min(frame.width, frame.height) / 5.5, 9.0, 13.0));
    const double band = size * 1.2 + (is_banded(scene.words.job().parts[block.part]) ? 4.5 : 2);
    const double top_length = width_in_ems(along) * size;
    const double side_length = width_in_ems(across) * size;
    const Frame room{frame.x + band, frame.y + band, frame.width - band - 2, frame.height - band - 2};
    if (room.width < std::max(top_length, width_in_ems(key, true) * 11 + 3) || room.height < 14 ||
        frame.height < side_length + 5) {
        return false;
    }
    // The name looks best in the very middle, where the piece is large enough to spare the room.
    const Frame middle{room.x, room.y, frame.width - 2 * band, frame.height - 2 * band};
    const bool is_large = middle.height > 44 && middle.width > 60;
    if (!(is_large && write_key_and_name(lettering, middle, key, name)) &&
        !write_key_and_name(lettering, room, key, name) &&
        !write_key_and_short_name(lettering, room, key, name)) {
        return false;
    }
    const double inset = band - size * 0.6 - 0.1;
    lettering.write({along, std::max(frame.middle_x(), room.x + top_length / 2), frame.y + inset, size});
    lettering.write({across, frame.x + inset, frame.middle_y(), size, false, true});
    return true;
}

bool label_panel(const Scene& scene, Lettering& lettering, const PieceBlock& block, const Frame& frame) {
    if (label_with_edge_sizes(scene, lettering, block, frame)) return true;
    const std::string key = tagged_key(scene, block);
    const std::string name = isolated(scene.words.name_beside_key(block.part));
    const Part& part = scene.words.job().parts[block.part];
    const std::string size = scene.words.size(part.length, part.width);
    const Frame room = clear_of_cut_numbers(frame);
    return (!name.empty() && (lettering.fit(room, {{key + " " + name + " · " + size}}, 12) ||
                              lettering.fit(room, {{key + " " + name}, {size}}, 12))) ||
           lettering.fit(room, {{key, 1, true}, {size, 0.85}}, 13) ||
           lettering.fit(room, {{key + " · " + size}}, 12) ||
           lettering.fit(frame, {{key, 1, true}, {size}}, 10) || lettering.fit(frame, {{key, 1, true}}, 13) ||
           (!block.tag.empty() && lettering.fit(frame, {{scene.words.key(block.part), 1, true}}, 13));
}

bool label_length(const Scene& scene, Lettering& lettering, const PieceBlock& block, const Frame& frame) {
    const std::string key = tagged_key(scene, block);
    const std::string_view name = scene.words.name_beside_key(block.part);
    const std::string& size = scene.words.length(block.first.length);
    const bool has_room_for_name = !name.empty() && frame.width > 45;
    return (has_room_for_name &&
            lettering.fit(frame,
                          {{key, 1, true}, {shortened(name, (frame.width - 4) / 9), 0.8}, {size, 0.95}},
                          12.5)) ||
           lettering.fit(frame, {{key, 1, true}, {size, 0.85}}, 16) ||
           lettering.fit(frame, {{key + " " + size}}, 11) || lettering.fit(frame, {{key, 1, true}}, 12) ||
           (!block.tag.empty() && lettering.fit(frame, {{scene.words.key(block.part), 1, true}}, 12));
}

std::string block_caption(const Scene& scene, const PieceBlock& block) {
    return (block.pieces() > 1 ? std::to_string(block.pieces()) + " × " : "") + tagged_key(scene, block);
}

/// Labels each piece, or else the block as a whole. False if it is too small even for that.
bool label_block(const Scene& scene, Lettering& lettering, const PieceBlock& block) {
    constexpr int most_labelled_singly = 100;
    const Part& part = scene.words.job().parts[block.part];
    for (int i = 0; block.pieces() <= most_labelled_singly; ++i) {
        if (i == block.pieces()) return true;
        const Frame frame = scene.frame(block.piece(i % block.columns, i / block.columns, scene.kerf()));
        const bool fits = part.width > 0 ? label_panel(scene, lettering, block, frame)
                                         : label_length(scene, lettering, block, frame);
        if (!fits && i == 0) break;
        if (part.width > 0 && !part.rotate && frame.width > 54 && frame.height > 11) {
            const double length = std::min(frame.width / 6, 26.0);
            lettering.arrow({frame.right() - length - 9,
                             frame.bottom() - std::min(11.0, frame.height / 2 + 2.5), length, 5});
        }
    }
    if (block.pieces() == 1) return false;
    const Frame whole = scene.frame(block.whole(scene.kerf()));
    const std::string caption = block_caption(scene, block);
    const Colour plate = colour_of_part(block.part);
    return lettering.fit(whole,
                         {{caption, 1, true},
                          {scene.words.name_beside_key(block.part), 0.8},
                          {scene.words.size(part.length, part.width), 0.8}},
                         16, plate) ||
           lettering.fit(whole, {{caption, 1, true}}, 13, plate);
}

/// Keys in a row below the stock, each with a line to its pieces. The lines cross other pieces, so of many
/// blocks only those of parts that are named nowhere else get one, and the nearest the row comes first.
void call_out(const Scene& scene, Lettering& lettering, std::vector<PieceBlock> blocks, std::set<int> named,
              Drawing& drawing) {
    constexpr std::size_t most_all_called_out = 10;
    std::ranges::stable_sort(blocks, std::greater{}, [](const PieceBlock& block) { return block.first.y; });
    std::vector<PieceBlock> chosen;
    double spare = Drawing::width - 4;
    const auto slot = [&](const PieceBlock& block) {
        return Lettering::badge_width(block_caption(scene, block)) + 4;
    };
    for (const PieceBlock& block : blocks) {
        if (slot(block) > spare) continue;
        if (!named.insert(block.part).second && blocks.size() > most_all_called_out) continue;
        spare -= slot(block);
        chosen.push_back(block);
    }
    if (chosen.empty()) return;
    const auto target = [&](const PieceBlock& block) { return scene.frame(block.whole(scene.kerf())); };
    std::stable_sort(chosen.begin(), chosen.end(), [&](const PieceBlock& a, const PieceBlock& b) {
        return target(a).middle_x() < target(b).middle_x();
    });

    const double y = drawing.height + 12;
    double left = 2;
    Marks& marks = drawing.on(Layer::text);
    for (const PieceBlock& block : chosen) {
        const Frame frame = target(block);
        const double start = std::clamp(frame.middle_x() - slot(block) / 2, left, left + spare);
        spare = std::max(spare - (start - left), 0.0);
        left = start + slot(block);
        const double x = start + slot(block) / 2;
        lettering.badge(block_caption(scene, block), x, y, colour_of_part(block.part), ink_colour, 2);
        marks.panels.push_back(
            {{frame.middle_x() - 1.2, frame.middle_y() - 1.2, 2.4, 2.4}, ink_colour, {}, 1.2});
        marks.add_line({ink_colour, 0.4},
                       {frame.middle_x(), frame.middle_y(), x, y - Lettering::badge_height / 2});
    }
    drawing.height = y + 9;
}

/// The sheet's length above it and its width to its left.
void dimension_sheet(const Scene& scene, Lettering& lettering, Marks& marks) {
    constexpr double size = 12;
    const Frame& board = scene.board;
    const auto dimension = [&](const std::string& text, double from, double to, double at, bool turned) {
        const auto line = [&](double a1, double b1, double a2, double b2) {
            marks.add_line(dimension_pen, turned ? Segment{b1, a1, b2, a2} : Segment{a1, b1, a2, b2});
        };
        const double middle = (from + to) / 2;
        const double half = width_in_ems(text) * size / 2 + 5;
        lettering.write({text, turned ? at : middle, turned ? middle : at, size, false, turned});
        if (middle - half < from) return;
        line(from, at, middle - half, at);
        line(middle + half, at, to, at);
        for (const double end : {from, to}) line(end, at - 4, end, at + 4);
    };
    const bool has_grain =
        std::any_of(scene.blocks.begin(), scene.blocks.end(),
                    [&](const PieceBlock& block) { return !scene.words.job().parts[block.part].rotate; });
    dimension(scene.words.length(scene.stock.length) + (has_grain ? " · grain ↔" : ""), board.x,
              board.right(), board.y - 13, false);
    dimension(scene.words.length(scene.stock.width), board.y, board.bottom(), board.x - 13, true);
}

void label_offcuts(const Scene& scene, Lettering& lettering) {
    for (const Offcut& offcut : scene.sequence.offcuts) {
        const Frame whole = scene.frame(offcut.box);
        const Frame frame = scene.stock.is_sheet() ? clear_of_cut_numbers(whole) : whole;
        if (std::min(frame.width, frame.height) < 12) continue;
        const std::string size =
            scene.words.size(offcut.box.length, scene.stock.is_sheet() ? offcut.box.width : 0);
        const bool is_named =
            offcut.reusable && (lettering.fit(frame, {{"keep", 1, true}, {size}}, 11, keep_colour) ||
                                lettering.fit(frame, {{"keep " + size}}, 11, keep_colour));
        if (!is_named) lettering.fit(frame, {{size}}, 10, offcut.reusable ? keep_colour : paper_colour);
    }
}

/// More numbers than this would hide the pieces, so only the cuts that stand out keep them.
constexpr std::size_t most_cuts_numbered = 120;

/// Whether a number here could be taken for that of a cut that runs the other way.
bool is_near_crossing(const Scene& scene, Axis axis, double x, double y) {
    constexpr double reach = 8;
    const std::vector<Cut>& cuts = scene.sequence.cuts;
    return cuts.size() <= most_cuts_numbered && std::any_of(cuts.begin(), cuts.end(), [&](const Cut& cut) {
               if (cut.axis == axis) return false;
               const Segment blade = scene.blade(cut);
               return x > blade.x1 - reach && x < blade.x2 + reach && y > blade.y1 - reach &&
                      y < blade.y2 + reach;
           });
}

/// In the margin where the cut runs out to it, and otherwise anywhere on the cut that is free.
void number_cut(const Scene& scene, Lettering& lettering, const Cut& cut, const std::string& number,
                Marks& marks) {
    const Segment blade = scene.blade(cut);
    if (!scene.stock.is_sheet()) {
        lettering.write({number, blade.x2, blade.y2 + 9, 10, true, false, cut_colour}, 4);
        return;
    }
    const auto place = [&](double x, double y) {
        return lettering.badge(number, x, y, paper_colour, cut_colour, Lettering::badge_height / 2);
    };
    const bool is_rip = cut.axis == Axis::y;
    const double to_edge = is_rip ? scene.board.right() - blade.x2 : scene.board.bottom() - blade.y2;
    const Trim& trim = trim_of(scene.words.job(), scene.stock);
    if (to_edge <= (is_rip ? trim.right : trim.bottom) * scene.scale + 0.01) {
        const double x = is_rip ? scene.board.right() + 4 : blade.x2;
        const double y = is_rip ? blade.y2 : scene.board.bottom() + 4;
        if (is_rip ? place(x + Lettering::badge_width(number) / 2, y)
                   : place(x, y + Lettering::badge_height / 2)) {
            marks.add_line({cut_colour, 0.6}, {blade.x2, blade.y2, x, y});
            return;
        }
    }
    for (const bool at_any_place : {false, true}) {
        for (const double share : {0.8, 0.88, 0.7, 0.2, 0.12, 0.3, 0.5, 0.6, 0.4, 0.96, 0.04}) {
            const double x = std::lerp(blade.x1, blade.x2, share);
            const double y = std::lerp(blade.y1, blade.y2, share);
            if ((at_any_place || !is_near_crossing(scene, cut.axis, x, y)) && place(x, y)) return;
        }
    }
}

void number_cuts(const Scene& scene, Lettering& lettering, Marks& marks) {
    const std::vector<Cut>& cuts = scene.sequence.cuts;
    std::size_t numbered = 0;
    for (std::size_t i = 0; i < cuts.size() && numbered < most_cuts_numbered; ++i) {
        if (cuts.size() > most_cuts_numbered && !scene.stands_out(cuts[i])) continue;
        number_cut(scene, lettering, cuts[i], std::to_string(i + 1), marks);
        ++numbered;
    }
}

}  // namespace

void annotate(const Scene& scene, Drawing& drawing) {
    Marks& marks = drawing.on(Layer::text);
    Lettering lettering{marks};
    if (scene.stock.is_sheet()) dimension_sheet(scene, lettering, marks);
    std::vector<PieceBlock> unlabelled;
    std::set<int> named;
    for (const PieceBlock& block : scene.blocks) {
        if (label_block(scene, lettering, block)) {
            named.insert(block.part);
        } else {
            unlabelled.push_back(block);
        }
    }
    call_out(scene, lettering, std::move(unlabelled), std::move(named), drawing);
    for (const Box& defect : scene.stock.defects) lettering.claim(scene.frame(defect));
    label_offcuts(scene, lettering);
    number_cuts(scene, lettering, marks);
}

}  // namespace cutbridge
