// Cairo and Pango, loaded when the first PDF is drawn. They bring some thirty other libraries with them,
// and loading those at every start would take longer than planning a small job.
#pragma once

#include <cairo-pdf.h>
#include <dlfcn.h>
#include <pango/pangocairo.h>

#include <string>

#include "job/error.hpp"

namespace cutbridge {

/// Throws Error (check failed) if the library is not installed.
inline void* pango_function(const char* name) {
    constexpr const char* file = "libpangocairo-1.0.so.0";
    // Never closed: GLib cannot be unloaded.
    static void* const library = dlopen(file, RTLD_LAZY);
    void* const function = library ? dlsym(library, name) : nullptr;
    if (function) return function;
    throw Error{Fault::check_failed, std::string{"a PDF needs Pango 1.44 or later, and "} + file +
                                         (library ? std::string{" has no "} + name : " cannot be loaded")};
}

// Each hides the C function of the same name. One that is missing here fails to link.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name being declared
#define CUTBRIDGE_ON_DEMAND(name)                                                                \
    constexpr auto name = [](auto... arguments) {                                                \
        static const auto function = reinterpret_cast<decltype(&::name)>(pango_function(#name)); \
        return function(arguments...);                                                           \
    }
// NOLINTEND(bugprone-macro-parentheses)
CUTBRIDGE_ON_DEMAND(cairo_arc);
CUTBRIDGE_ON_DEMAND(cairo_close_path);
CUTBRIDGE_ON_DEMAND(cairo_create);
CUTBRIDGE_ON_DEMAND(cairo_destroy);
CUTBRIDGE_ON_DEMAND(cairo_fill);
CUTBRIDGE_ON_DEMAND(cairo_fill_preserve);
CUTBRIDGE_ON_DEMAND(cairo_font_options_create);
CUTBRIDGE_ON_DEMAND(cairo_font_options_destroy);
CUTBRIDGE_ON_DEMAND(cairo_font_options_set_hint_metrics);
CUTBRIDGE_ON_DEMAND(cairo_font_options_set_hint_style);
CUTBRIDGE_ON_DEMAND(cairo_line_to);
CUTBRIDGE_ON_DEMAND(cairo_move_to);
CUTBRIDGE_ON_DEMAND(cairo_new_path);
CUTBRIDGE_ON_DEMAND(cairo_paint);
CUTBRIDGE_ON_DEMAND(cairo_pdf_surface_create_for_stream);
CUTBRIDGE_ON_DEMAND(cairo_pdf_surface_set_metadata);
CUTBRIDGE_ON_DEMAND(cairo_recording_surface_create);
CUTBRIDGE_ON_DEMAND(cairo_rectangle);
CUTBRIDGE_ON_DEMAND(cairo_restore);
CUTBRIDGE_ON_DEMAND(cairo_rotate);
CUTBRIDGE_ON_DEMAND(cairo_save);
CUTBRIDGE_ON_DEMAND(cairo_scale);
CUTBRIDGE_ON_DEMAND(cairo_set_line_width);
CUTBRIDGE_ON_DEMAND(cairo_set_source_rgb);
CUTBRIDGE_ON_DEMAND(cairo_set_source_surface);
CUTBRIDGE_ON_DEMAND(cairo_show_page);
CUTBRIDGE_ON_DEMAND(cairo_status);
CUTBRIDGE_ON_DEMAND(cairo_status_to_string);
CUTBRIDGE_ON_DEMAND(cairo_stroke);
CUTBRIDGE_ON_DEMAND(cairo_surface_destroy);
CUTBRIDGE_ON_DEMAND(cairo_surface_finish);
CUTBRIDGE_ON_DEMAND(cairo_surface_status);
CUTBRIDGE_ON_DEMAND(cairo_translate);
CUTBRIDGE_ON_DEMAND(g_object_unref);
CUTBRIDGE_ON_DEMAND(pango_cairo_context_set_font_options);
CUTBRIDGE_ON_DEMAND(pango_cairo_font_map_get_default);
CUTBRIDGE_ON_DEMAND(pango_cairo_show_layout);
CUTBRIDGE_ON_DEMAND(pango_cairo_show_layout_line);
CUTBRIDGE_ON_DEMAND(pango_context_set_base_dir);
CUTBRIDGE_ON_DEMAND(pango_context_set_round_glyph_positions);
CUTBRIDGE_ON_DEMAND(pango_font_description_free);
CUTBRIDGE_ON_DEMAND(pango_font_description_from_string);
CUTBRIDGE_ON_DEMAND(pango_font_description_set_absolute_size);
CUTBRIDGE_ON_DEMAND(pango_font_map_create_context);
CUTBRIDGE_ON_DEMAND(pango_layout_get_baseline);
CUTBRIDGE_ON_DEMAND(pango_layout_get_line_readonly);
CUTBRIDGE_ON_DEMAND(pango_layout_get_size);
CUTBRIDGE_ON_DEMAND(pango_layout_new);
CUTBRIDGE_ON_DEMAND(pango_layout_set_auto_dir);
CUTBRIDGE_ON_DEMAND(pango_layout_set_ellipsize);
CUTBRIDGE_ON_DEMAND(pango_layout_set_font_description);
CUTBRIDGE_ON_DEMAND(pango_layout_set_height);
CUTBRIDGE_ON_DEMAND(pango_layout_set_text);
CUTBRIDGE_ON_DEMAND(pango_layout_set_width);
CUTBRIDGE_ON_DEMAND(pango_layout_set_wrap);
CUTBRIDGE_ON_DEMAND(pango_units_from_double);
CUTBRIDGE_ON_DEMAND(pango_units_to_double);
#undef CUTBRIDGE_ON_DEMAND

}  // namespace cutbridge
