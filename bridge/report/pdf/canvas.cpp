#include "report/pdf/canvas.hpp"

#include <map>
#include <numbers>
#include <tuple>
#include <utility>

#include "job/error.hpp"
#include "report/markup.hpp"
#include "report/pdf/pango_on_demand.hpp"

namespace cutbridge {

struct PdfCanvas::Devices {
    struct Release {
        void operator()(cairo_surface_t* owned) const { cairo_surface_destroy(owned); }
        void operator()(cairo_t* owned) const { cairo_destroy(owned); }
        void operator()(PangoContext* owned) const { g_object_unref(owned); }
        void operator()(PangoLayout* owned) const { g_object_unref(owned); }
    };
    template <class Thing>
    using Owned = std::unique_ptr<Thing, Release>;

    Frame page;
    /// Outlives the surface, which writes to it until it is destroyed.
    std::string bytes;
    Owned<cairo_surface_t> surface;
    Owned<cairo_t> cairo;
    Owned<PangoContext> context;
    std::map<int, Owned<cairo_surface_t>> stamps;
    std::map<std::tuple<std::string, double, bool, double, int>, Owned<PangoLayout>> layouts;

    /// Shaping is the slow step and an order repeats itself, so layouts are kept. Valid until the next call.
    PangoLayout* layout_of(std::string_view text, const TextStyle& style) {
        constexpr std::size_t most_kept = 8000;
        if (layouts.size() > most_kept) layouts.clear();
        Owned<PangoLayout>& layout =
            layouts[{std::string{text}, style.size, style.bold, style.width, style.lines}];
        if (layout) return layout.get();
        layout.reset(pango_layout_new(context.get()));
        PangoFontDescription* font = pango_font_description_from_string(style.bold ? "Sans Bold" : "Sans");
        pango_font_description_set_absolute_size(font, style.size * PANGO_SCALE);
        pango_layout_set_font_description(layout.get(), font);
        pango_font_description_free(font);
        // A name in Hebrew or Arabic reads from the right, but still starts at its column's edge.
        pango_layout_set_auto_dir(layout.get(), FALSE);
        if (style.width > 0) {
            pango_layout_set_width(layout.get(), pango_units_from_double(style.width));
            pango_layout_set_wrap(layout.get(), PANGO_WRAP_WORD_CHAR);
            pango_layout_set_height(layout.get(), -style.lines);
            pango_layout_set_ellipsize(layout.get(), PANGO_ELLIPSIZE_END);
        }
        const std::string line = printable(text);
        pango_layout_set_text(layout.get(), (style.width > 0 ? with_sizes_unbroken(line) : line).c_str(), -1);
        return layout.get();
    }

    void use(Colour colour) const {
        cairo_set_source_rgb(cairo.get(), (colour >> 16U) / 255.0, (colour >> 8U & 255U) / 255.0,
                             (colour & 255U) / 255.0);
    }

    void stroke(Pen pen) const {
        use(pen.colour);
        cairo_set_line_width(cairo.get(), pen.width);
        cairo_stroke(cairo.get());
    }

    void paint(const Caption& caption) {
        PangoLayout* layout = layout_of(caption.text, {caption.size, caption.bold});
        int width = 0;
        pango_layout_get_size(layout, &width, nullptr);
        cairo_save(cairo.get());
        cairo_translate(cairo.get(), caption.x, caption.y);
        if (caption.turned) cairo_rotate(cairo.get(), -std::numbers::pi / 2);
        // The drawing left room by an estimate; a font that is wider still is narrowed to it.
        const double room = width_in_ems(caption.text, caption.bold) * caption.size + 1;
        cairo_scale(cairo.get(), std::min(1.0, room / pango_units_to_double(std::max(width, 1))), 1);
        cairo_move_to(cairo.get(), -pango_units_to_double(width) / 2, baseline_drop * caption.size);
        use(caption.colour);
        pango_cairo_show_layout_line(cairo.get(), pango_layout_get_line_readonly(layout, 0));
        cairo_new_path(cairo.get());
        cairo_restore(cairo.get());
    }
};

PdfCanvas::PdfCanvas(Paper paper, const std::string& title) : devices_{std::make_unique<Devices>()} {
    Devices& devices = *devices_;
    devices.page = paper == Paper::a4 ? Frame{0, 0, 595.276, 841.89} : Frame{0, 0, 612, 792};
    const auto append = [](void* bytes, const unsigned char* data, unsigned int length) noexcept {
        try {
            static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
        } catch (const std::exception&) {
            return CAIRO_STATUS_NO_MEMORY;
        }
        return CAIRO_STATUS_SUCCESS;
    };
    devices.surface.reset(
        cairo_pdf_surface_create_for_stream(append, &devices.bytes, devices.page.width, devices.page.height));
    cairo_pdf_surface_set_metadata(devices.surface.get(), CAIRO_PDF_METADATA_TITLE, printable(title).c_str());
    cairo_pdf_surface_set_metadata(devices.surface.get(), CAIRO_PDF_METADATA_CREATOR,
                                   "cutbridge " CUTBRIDGE_VERSION);
    devices.cairo.reset(cairo_create(devices.surface.get()));
    // The default font map belongs to the calling thread.
    devices.context.reset(pango_font_map_create_context(pango_cairo_font_map_get_default()));
    cairo_font_options_t* options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(devices.context.get(), options);
    cairo_font_options_destroy(options);
    pango_context_set_base_dir(devices.context.get(), PANGO_DIRECTION_LTR);
    pango_context_set_round_glyph_positions(devices.context.get(), FALSE);
}

PdfCanvas::~PdfCanvas() = default;

const Frame& PdfCanvas::page() const {
    return devices_->page;
}

Frame PdfCanvas::measure(std::string_view text, const TextStyle& style) {
    int width = 0;
    int height = 0;
    pango_layout_get_size(devices_->layout_of(text, style), &width, &height);
    return {0, 0, pango_units_to_double(width), pango_units_to_double(height)};
}

double PdfCanvas::write(std::string_view text, double x, double y, const TextStyle& style) {
    PangoLayout* layout = devices_->layout_of(text, style);
    // A fallback font may be taller; the first baseline stays level with the text beside it.
    const double rise = pango_units_to_double(pango_layout_get_baseline(layout)) - 0.93 * style.size;
    devices_->use(style.colour);
    cairo_move_to(devices_->cairo.get(), x, y - rise);
    pango_cairo_show_layout(devices_->cairo.get(), layout);
    cairo_new_path(devices_->cairo.get());
    return measure(text, style).height;
}

void PdfCanvas::paint(const Panel& panel) {
    cairo_t* cairo = devices_->cairo.get();
    const Frame& frame = panel.frame;
    if (const double radius = panel.corner_radius; radius > 0) {
        constexpr double quarter = std::numbers::pi / 2;
        cairo_arc(cairo, frame.right() - radius, frame.bottom() - radius, radius, 0, quarter);
        cairo_arc(cairo, frame.x + radius, frame.bottom() - radius, radius, quarter, 2 * quarter);
        cairo_arc(cairo, frame.x + radius, frame.y + radius, radius, 2 * quarter, 3 * quarter);
        cairo_arc(cairo, frame.right() - radius, frame.y + radius, radius, 3 * quarter, 4 * quarter);
        cairo_close_path(cairo);
    } else {
        cairo_rectangle(cairo, frame.x, frame.y, frame.width, frame.height);
    }
    devices_->use(panel.fill);
    cairo_fill_preserve(cairo);
    if (panel.pen.width > 0) devices_->stroke(panel.pen);
    cairo_new_path(cairo);
}

void PdfCanvas::paint(const Strokes& strokes) {
    for (const Segment& segment : strokes.segments) {
        cairo_move_to(devices_->cairo.get(), segment.x1, segment.y1);
        cairo_line_to(devices_->cairo.get(), segment.x2, segment.y2);
    }
    devices_->stroke(strokes.pen);
}

void PdfCanvas::paint(std::span<const Frame> frames, Colour fill) {
    for (const Frame& frame : frames)
        cairo_rectangle(devices_->cairo.get(), frame.x, frame.y, frame.width, frame.height);
    devices_->use(fill);
    cairo_fill(devices_->cairo.get());
}

void PdfCanvas::paint(const Drawing& drawing, double x, double y, double zoom) {
    cairo_t* cairo = devices_->cairo.get();
    cairo_save(cairo);
    cairo_translate(cairo, x, y);
    cairo_scale(cairo, zoom, zoom);
    for (const Marks& marks : drawing.layers) {
        const auto paint_strokes = [&] {
            for (const Strokes& strokes : marks.strokes) paint(strokes);
        };
        if (marks.strokes_first) paint_strokes();
        for (const Panel& panel : marks.panels) paint(panel);
        for (const Hatch& hatch : marks.hatches) paint(hatch.lines());
        if (!marks.strokes_first) paint_strokes();
        for (const Caption& caption : marks.captions) devices_->paint(caption);
    }
    cairo_restore(cairo);
}

void PdfCanvas::keep_stamp(int number, const Frame& frame, const std::function<void()>& paint_face) {
    const cairo_rectangle_t extent{frame.x, frame.y, frame.width, frame.height};
    auto& face = devices_->stamps[number];
    face.reset(cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &extent));
    auto on_page = std::exchange(devices_->cairo, Devices::Owned<cairo_t>{cairo_create(face.get())});
    paint_face();
    devices_->cairo = std::move(on_page);
}

void PdfCanvas::stamp(int number, double x, double y) {
    cairo_set_source_surface(devices_->cairo.get(), devices_->stamps.at(number).get(), x, y);
    cairo_paint(devices_->cairo.get());
}

void PdfCanvas::next_page() {
    cairo_show_page(devices_->cairo.get());
}

std::string PdfCanvas::finish() {
    cairo_status_t status = cairo_status(devices_->cairo.get());
    cairo_surface_finish(devices_->surface.get());
    if (status == CAIRO_STATUS_SUCCESS) status = cairo_surface_status(devices_->surface.get());
    if (status != CAIRO_STATUS_SUCCESS) {
        throw Error{Fault::check_failed,
                    std::string{"cannot make the PDF: "} + cairo_status_to_string(status)};
    }
    return std::move(devices_->bytes);
}

}  // namespace cutbridge
