#include "desk/web/forms.hpp"

#include "job/text.hpp"
#include "shop.hpp"

namespace cutbridge::desk {
namespace {

Texts form_in(const std::string& type, const std::string& body) {
    Request request{.headers = {{"content-type", type}}, .body = body};
    unpack_form(request);
    BOOST_TEST(request.body.empty());
    return request.form;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(desk_forms)

BOOST_AUTO_TEST_CASE(escapes_are_decoded_once_and_broken_ones_stay) {
    BOOST_TEST(percent_decoded("/a%2Fb%c3%bc+%2541%zz%-1%4") == "/a/bü+%41%zz%-1%4");
    BOOST_CHECK(url_fields("a=1+2%2B3&&b&c=x=y&a=later&=z") ==
                (Texts{{"a", "1 2+3"}, {"b", ""}, {"c", "x=y"}}));
}

BOOST_AUTO_TEST_CASE(a_media_type_may_have_any_case_and_parameters) {
    BOOST_CHECK(form_in("Application/X-WWW-Form-Urlencoded ; charset=UTF-8", "a=1") == (Texts{{"a", "1"}}));
}

BOOST_AUTO_TEST_CASE(a_multipart_form_keeps_a_files_bytes_and_name) {
    const std::string bytes{"\r\n\r\n--b\0\xff\r\n", 11};
    const std::string body =
        "preamble\r\n--b 1\r\ncontent-disposition: form-data; NAME=kerf\r\n\r\n3\r\n"
        "--b 1\r\nContent-Disposition: form-data; name=\"empty\"; filename=\"\"\r\n\r\n\r\n"
        "--b 1\r\nContent-Type: text/csv\r\n"
        "Content-Disposition: form-data; filename=\"Tür; 2\\\" a\\b.csv\"; name=\"list\"\r\n\r\n" +
        bytes + "\r\n--b 1--\r\n";
    BOOST_CHECK(form_in("Multipart/Form-Data; Boundary=\"b 1\"", body) ==
                (Texts{{"kerf", "3"}, {"empty", ""}, {"list", bytes}, {"list_name", "Tür; 2\" a\\b.csv"}}));
}

BOOST_AUTO_TEST_CASE(a_broken_multipart_form_is_refused_with_the_cause) {
    const std::string part = "--b\r\nContent-Disposition: form-data; name=a\r\n\r\n1\r\n";
    std::string many;
    for (int count = 0; count <= 5000; ++count) many += part;
    const std::array<std::string, 3> cases[] = {{"", part + "--b--", "needs a boundary"},
                                                {"b", part, "cut short"},
                                                {"b", "no boundary", "cut short"},
                                                {"b", "--b\r\n\r\n1\r\n--b--", "no name"},
                                                {"b", many + "--b--", "more than 5000"}};
    for (const auto& broken : cases) {
        BOOST_CHECK_EXCEPTION(form_in("multipart/form-data; boundary=" + broken[0], broken[1]), Refusal,
                              [&](const Refusal& refusal) { return holds(refusal.what(), broken[2]); });
    }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cutbridge::desk
