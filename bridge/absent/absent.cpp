// Stands in for the features that this build leaves out. No other file is compiled differently without them.
#include <fmt/format.h>

#include <algorithm>

#include "desk/desk.hpp"
#include "desk/solves/child.hpp"
#include "job/cut_lists/tables/table.hpp"
#include "job/error.hpp"
#include "job/features.hpp"
#include "report/formats.hpp"

namespace cutbridge {
namespace {

std::string absence_of(Feature feature) {
    /// In the order of `Feature`.
    constexpr std::pair<const char*, const char*> needs[] = {{"XLSX files", "libzip and pugixml"},
                                                             {"PDF files", "Pango and Cairo"},
                                                             {"labels", "libqrencode, Pango and Cairo"},
                                                             {"the order desk", "SQLite and libzip"}};
    const auto& [title, libraries] = needs[static_cast<std::size_t>(feature)];
    return fmt::format("this cutbridge was built without {}. For that, install {}, and build it afresh.",
                       title, libraries);
}

[[noreturn]] void refuse_absent(Feature feature) {
    throw Error{Fault::bad_input, absence_of(feature)};
}

}  // namespace

bool has_feature(Feature feature) {
    const std::vector<Feature> absent{
#ifdef CUTBRIDGE_WITHOUT_XLSX
        Feature::xlsx,
#endif
#ifdef CUTBRIDGE_WITHOUT_PDF
        Feature::pdf,
#endif
#ifdef CUTBRIDGE_WITHOUT_LABELS
        Feature::labels,
#endif
#ifdef CUTBRIDGE_WITHOUT_DESK
        Feature::desk,
#endif
    };
    return std::ranges::find(absent, feature) == absent.end();
}

void require_feature(Feature feature) {
    if (!has_feature(feature)) refuse_absent(feature);
}

#ifdef CUTBRIDGE_WITHOUT_XLSX
std::vector<ListTable> read_workbook(std::string_view /*bytes*/, const std::string& file) {
    throw Error{Fault::bad_input,
                fmt::format("{}: {} Or save the list as CSV.", file, absence_of(Feature::xlsx))};
}

std::string xlsx_records(const Wording& /*words*/, const Plan& /*plan*/) {
    refuse_absent(Feature::xlsx);
}
#endif

#ifdef CUTBRIDGE_WITHOUT_PDF
std::string pdf_order(const Wording& /*words*/, const Plan& /*plan*/, const ReportOptions& /*options*/,
                      Paper /*paper*/) {
    refuse_absent(Feature::pdf);
}
#endif

#ifdef CUTBRIDGE_WITHOUT_LABELS
std::string pdf_labels(const Wording& /*words*/, const Plan& /*plan*/, std::optional<int> /*period*/,
                       Paper /*paper*/) {
    refuse_absent(Feature::labels);
}
#endif

#ifdef CUTBRIDGE_WITHOUT_DESK
// NOLINTNEXTLINE(performance-unnecessary-value-param): the real one changes its copy
void desk::serve_desk(DeskOptions /*options*/, const Warn& /*announce*/) {
    refuse_absent(Feature::desk);
}

void desk::back_up(const std::string& /*data*/, const std::string& /*file*/) {
    refuse_absent(Feature::desk);
}

void desk::run_as_child(const std::string& /*folder*/) {
    refuse_absent(Feature::desk);
}
#endif

}  // namespace cutbridge
