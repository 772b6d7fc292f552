#include <fmt/format.h>

#include "desk/store/documents.hpp"
#include "desk/store/drafts.hpp"
#include "desk/store/plans.hpp"
#include "desk/store/secrets.hpp"
#include "job/embedded.hpp"
#include "job/text.hpp"
#include "shop.hpp"

namespace cutbridge::desk {
namespace {

std::string text_between(std::string_view text, std::string_view opening, std::string_view closing) {
    const std::size_t start = text.find(opening);
    if (start == std::string_view::npos) return "";
    text.remove_prefix(start + opening.size());
    std::string found{text.substr(0, text.find(closing))};
    for (const auto& [entity, character] :
         Texts{{"&quot;", "\""}, {"&apos;", "'"}, {"&lt;", "<"}, {"&gt;", ">"}})
        found = replace_all(found, entity, character);
    return replace_all(found, "&amp;", "&");
}

/// What a browser would send of the page's fields.
Texts fields_on_page(std::string_view html) {
    Texts fields;
    for (std::size_t at = 0; (at = html.find('<', at + 1)) != std::string_view::npos;) {
        const std::string_view rest = html.substr(at);
        const std::string_view tag = rest.substr(0, rest.find('>') + 1);
        const std::string name = text_between(tag, " name=\"", "\"");
        if (tag.starts_with("<textarea")) fields[name] = trimmed(text_between(rest, ">", "</textarea>"));
        if (tag.starts_with("<input") && (!holds(tag, "\"checkbox\"") || holds(tag, " checked")))
            fields[name] = text_between(tag, " value=\"", "\"");
        if (!tag.starts_with("<select")) continue;
        const std::string_view options = rest.substr(0, rest.find("</select>"));
        const std::size_t marked = options.find(" selected");
        const std::string_view option = options.substr(
            marked == std::string_view::npos ? options.find("<option") : options.rfind("<option", marked));
        fields[name] = option.starts_with("<option value") ? text_between(option, "\"", "\"")
                                                           : text_between(option, ">", "<");
    }
    return fields;
}

struct QuickPage : Shop {
    /// Fills the form, presses the button and follows the answer.
    void press(const std::string& button, const Texts& typed = {}, const std::string& value = "yes") {
        Texts form = fields_on_page(shown);
        for (const auto& [name, text] : typed) form[name] = text;
        form[button] = value;
        const Response answered = submit(address, std::move(form));
        BOOST_REQUIRE_MESSAGE(answered.status == Status::see_other, answered.body);
        address = header_of(answered, "Location");
        shown = open(address).body;
        BOOST_TEST(!holds(alert(), "--"), alert());
    }

    std::string cell(const std::string& name) const { return text_at(fields_on_page(shown), name); }
    std::string alert() const { return text_between(shown, "role=\"alert\">", "</p>"); }
    Job job_of(Id id) {
        BOOST_REQUIRE_MESSAGE(alert().empty(), alert());
        return job_from(stored_job(database.read(), id), "");
    }

    std::string address = "/staff/quick";
    std::string shown = open(address).body;
};

const Texts one_shelf{{"parts-name-1", "Shelf"}, {"parts-length-1", "600,5"}, {"parts-width-1", "400"},
                      {"parts-quantity-1", "3"}, {"stock-length-1", "2440"},  {"stock-width-1", "1220"},
                      {"stock-cost-1", "64,50"}};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(desk_quick_plan, QuickPage)

BOOST_AUTO_TEST_CASE(a_size_is_changed_and_planned_again_and_each_state_keeps_its_address) {
    press("plan", one_shelf);
    const std::string first = address;
    BOOST_TEST((holds(shown, "http-equiv=\"refresh\"") && holds(shown, "<fieldset disabled>")));
    BOOST_TEST(!holds(open(first + "?paused=1").body, "<fieldset disabled>"));
    solve(1);
    shown = open(first).body;
    BOOST_TEST((holds(shown, "<svg") && holds(shown, "id=\"cost\">64.50<") && !holds(shown, " disabled>")));
    BOOST_TEST(job_of(1).parts.at(0).length == 6005 * ticks_per_mm / 10);

    press("more", {}, "parts");
    BOOST_TEST((holds(shown, "parts-length-11") && !holds(shown, "before your last changes")));
    press("more", {{"parts-length-1", "2000"}, {"parts-width-1", "700"}}, "stock");
    BOOST_TEST((holds(shown, "<svg") && holds(shown, "before your last changes")));
    press("plan");
    solve(2);
    BOOST_TEST(holds(open(address).body, "id=\"cost\">193.50<"));
    const std::string earlier = open(first).body;
    BOOST_TEST((holds(earlier, "value=\"600,5\"") && holds(earlier, "id=\"cost\">64.50<")));
    BOOST_TEST(holds(open("/staff/plans/1").body, "href=\"" + first + "\""));
    refused(Status::conflict, "POST", "/api/staff/plans/1/accept");
    api("DELETE", "/api/staff/plans/1");
    BOOST_TEST(holds(open(first).body, "value=\"600,5\""));
}

BOOST_AUTO_TEST_CASE(a_bad_cell_is_named_and_marked_and_all_that_was_typed_stays) {
    press("plan", {{"parts-name-3", "Door\xFF"}, {"parts-length-3", "2.800"}, {"kerf", "wide"}});
    BOOST_TEST(alert().starts_with("Parts, row 1: \"Length\" is wrong: \"2.800\" could be 2800 or 2.8"),
               alert());
    BOOST_TEST(holds(shown, "value=\"2.800\" autocomplete=\"off\" aria-invalid"));
    BOOST_TEST((cell("parts-name-1") == "Door\uFFFD" && cell("kerf") == "wide"));
    press("plan", {{"parts-length-1", "900"}});
    BOOST_TEST(alert().starts_with("There is no stock yet"));
    press("plan", {{"stock", "2.800x90"}});
    BOOST_TEST(alert().starts_with("Stock, row 1: \"Length\" is wrong"), alert());
    press("plan", {{"stock-length-1", "3000"}, {"stock-width-1", "90"}});
    BOOST_TEST(alert().starts_with("\"Kerf\" is wrong"), alert());
    press("plan", {{"kerf", "3,2"}});
    BOOST_TEST((alert().starts_with("Parts, row 1: part \"Door") && alert().ends_with("give it a width")),
               alert());
    BOOST_TEST(api("GET", "/api/staff/plans").at("plans").items().empty());
    press("plan", {{"stock-width-1", ""}});
    BOOST_TEST(job_of(1).saw.kerf == 32 * ticks_per_mm / 10);
    submit(address + "/stop", {});
    BOOST_TEST(holds(open(address).body, "stopped before it had a plan"));
}

BOOST_AUTO_TEST_CASE(rows_without_headings_wait_until_their_columns_are_confirmed) {
    press("plan", {{"text", "4\tSide\t560\t720\r\n6\tShelf\t540\t764"}, {"stock", "2440x1220"}});
    BOOST_TEST((holds(shown, "These are guesses") && cell("parts-name-1").empty()));
    BOOST_TEST(
        (cell("meaning-1") == "quantity" && cell("meaning-2") == "name" && cell("meaning-3") == "length"));
    press("add", {{"meaning-3", "width"}});
    BOOST_TEST(alert() == "Choose the column that holds the length.");
    press("add", {{"meaning-4", "length"}});
    BOOST_TEST((cell("parts-name-2") == "Shelf" && cell("parts-length-2") == "764" &&
                cell("parts-quantity-2") == "6"));
    BOOST_TEST((cell("stock-width-1") == "1220" && cell("text").empty()));

    // Choices that were made for one list do not hold for another.
    press("read", {{"text", "Top,1,900,300"}});
    press("add", {{"text", "Width,Length,Name\n100,800,Rail"}});
    press("drop", {}, "parts-1");
    press("plan");
    const Job job = job_of(1);
    BOOST_TEST((job.parts.size() == 2 && job.parts.at(1).id == "Rail" &&
                job.parts.at(1).length == 800 * ticks_per_mm));
}

BOOST_AUTO_TEST_CASE(a_heading_can_be_overruled_and_a_bad_row_mended) {
    press("read", {{"text", "Name;Length;Width;Kpl\nSide;720;x;4"}});
    BOOST_TEST(holds(alert(), "row 2, column C"), alert());
    press("read", {{"text", "Name;Length;Width;Kpl\nSide;720;560;4"}});
    press("add", {{"meaning-1", "material"}, {"meaning-4", "quantity"}});
    BOOST_TEST((cell("parts-material-1") == "Side" && cell("parts-quantity-1") == "4"));
    press("read", {{"text", "2440;1220;42,5"}, {"content", "stock"}});
    press("plan", {{"meaning-1", "length"}, {"meaning-2", "width"}, {"meaning-3", "cost"}});
    BOOST_TEST((cell("stock-cost-1") == "42.50" && job_of(1).stock.at(0).cost == 42.5));
}

BOOST_AUTO_TEST_CASE(an_uploaded_list_is_shown_as_read_and_then_cut_from_the_inventory) {
    const std::string bytes = "Name;Length;Width;Quantity;Banding\r\nT\xFCr;600,5;400;3;2L\r\n";
    press("read", {{"upload", bytes}, {"upload_name", "doors.csv"}});
    for (const char* seen : {"<li>Tür</li>", "Windows-1252", "Now using doors.csv"})
        BOOST_TEST(holds(shown, seen), seen);
    press("plan", {{"from_inventory", "on"}, {"material", "Ply"}});
    const Job job = job_of(1);
    BOOST_TEST((job.name == "doors" && !job.parts.at(0).banding[1].empty()));
    solve(1);
    api("POST", "/api/staff/plans/1/accept");
    BOOST_TEST(inventory().starts_with("Sheet:2"));
}

BOOST_AUTO_TEST_CASE(the_form_of_release_1_0_still_plans) {
    const Texts form{{"file", to_base64("Name,Length,Width\nTop,600,400")},
                     {"name", "tops.csv"},
                     {"stock", "2440x1220\r\n"},
                     {"units", "mm"},
                     {"shown", "a digest"},
                     {"plan", "yes"}};
    BOOST_TEST(header_of(submit("/staff/quick", form), "Location") == "/staff/plans/1");
    BOOST_TEST(job_of(1).parts.at(0).id == "Top");
}

BOOST_AUTO_TEST_CASE(a_job_file_passes_through_the_grid_unchanged) {
    Id id = 0;
    for (const char* name :
         {"kitchen", "window-bars", "drawer-strips", "furniture-weeks", "furniture-catalogue"}) {
        const std::string file = fmt::format("{}.toml", name);
        const std::string bytes{embedded("docs/examples/" + file)};
        shown = open(address = "/staff/quick").body;
        press("plan", {{"upload", bytes}, {"upload_name", file}});
        const Value through_grid = to_value(job_of(++id));
        const Value list =
            Value::object({{"file", to_base64(bytes)}, {"name", file}, {"units", through_grid.at("units")}});
        api("POST", "/api/staff/plans", to_json(Value::object({{"cut_list", list}})));
        BOOST_TEST(to_json(through_grid) == to_json(to_value(job_of(++id))));
    }
    press("drop", {}, "parts-1");
    press("plan");
    BOOST_TEST(job_of(id + 1).parts.size() + 1 == job_of(id).parts.size());
}

BOOST_AUTO_TEST_CASE(a_long_list_is_edited_a_page_at_a_time) {
    std::string text = "Name,Length";
    for (int row = 1; row <= 230; ++row) text += fmt::format("\nRail {},{}", row, 100 + row);
    press("add", {{"text", text}, {"stock", "6000"}});
    BOOST_TEST((cell("parts-length-200") == "300" && !holds(shown, "parts-length-201")));
    press("parts-turn", {{"parts-length-2", "long"}}, "200");
    press("plan", {{"parts-length-230", "999"}});
    BOOST_TEST((alert().starts_with("Parts, row 2:") && cell("parts-length-2") == "long"));
    press("plan", {{"parts-length-2", "55"}});
    const Job job = job_of(1);
    BOOST_TEST((job.parts.size() == 230 && job.parts.back().length == 999 * ticks_per_mm));
}

BOOST_AUTO_TEST_CASE(the_example_is_in_the_shops_units_and_can_be_planned) {
    api("DELETE", "/api/staff/products/1");
    api("DELETE", "/api/staff/stock/1");
    Id id = 0;
    for (const std::string unit : {"in", "ft", "m", "cm", "mm"}) {
        api("PATCH", "/api/staff/settings", "{\"units\": \"" + unit + "\"}");
        shown = open(address = "/staff/quick").body;
        const auto example = [&](const char* field) {
            return replace_all(text_between(shown.substr(shown.find(field)), "placeholder=\"", "\""), "&#10;",
                               "\n");
        };
        press("plan", {{"text", example("name=\"text\"")}, {"stock", example("name=\"stock\"")}});
        const Job job = job_of(++id);
        BOOST_TEST(name_of(job.unit()) == unit);
        BOOST_TEST(in_units(job.stock.at(0).length, Unit::m) == 2.44, boost::test_tools::tolerance(0.01));
        BOOST_TEST(in_units(job.parts.at(1).length, Unit::m) == 0.76, boost::test_tools::tolerance(0.01));
    }
}

BOOST_AUTO_TEST_CASE(old_drafts_go_unless_they_were_planned_and_their_forms_still_work) {
    press("plan", one_shelf);
    press("more", {{"parts-name-1", "Door"}}, "parts");
    database.write(
        "", [](const Transaction& db) { db.run("UPDATE quick_drafts SET saved = saved - 31 * 86400"); });
    submit("/staff/quick", {});
    BOOST_TEST(open("/staff/quick/1").status == Status::ok);
    BOOST_TEST(open(address).status == Status::not_found);
    press("plan");
    BOOST_TEST(job_of(2).parts.at(0).id == "Door");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cutbridge::desk
