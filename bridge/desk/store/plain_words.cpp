#include "desk/store/plain_words.hpp"

#include <algorithm>
#include <string_view>

#include "job/text.hpp"

namespace cutbridge::desk {
namespace {

using Rewording = std::pair<std::string_view, std::string_view>;

/// Where the field's name in the flag's place would not make a sentence.
constexpr Rewording reworded_phrases[] = {
    {"pass --stock 2440x1220 for sheets, --stock 6000 for bars, or --stock-file",
     "add a size of sheet or bar, or cut it from the inventory"},
    {"list it in the job, or pass --stock", "add a size of sheet or bar, or cut it from the inventory"},
    {"move them to a --stock-file", "enter them as stock"},
    {"if it has, pass --no-rotate", "if it has, untick \"May turn\""},
    {"--columns, --sheet, --decimal and --dates-as-fractions are",
     "the columns, the sheet and the decimal mark are"},
    {"write the unit beside a flag's number instead", "choose the job's own units"},
    {"and so are bare numbers in flags", "and so are the other bare numbers"},
    {"; in a list, --columns names the width", "; give it a width"},
    {"name their columns with --columns", "say what each column holds"},
    {", so --deduct-banding would", ", so deducting the bands would"},
    {"come off only with --deduct-banding", "are not taken off"},
    {"longer --time-limit", "longer search"},
    {"and `rotate` is false", "and it may not turn"}};

constexpr Rewording fields_for_flags[] = {{"--columns", "Columns"},
                                          {"--decimal", "Decimal mark"},
                                          {"--sheet", "Sheet"},
                                          {"--stock", "Stock sizes"},
                                          {"--units", "Units"}};

/// The position of the first flag from `from` on that is outside quotes.
std::size_t next_flag(std::string_view text, std::size_t from) {
    for (std::size_t at = from; at + 2 < text.size(); ++at) {
        if (at > 0 && text[at - 1] != ' ' && text[at - 1] != '(' && text[at - 1] != '\n') continue;
        if (text[at] == '"' || text[at] == '\'') {
            if (const std::size_t closing = text.find(text[at], at + 1); closing != std::string_view::npos)
                at = closing;
        } else if (text.substr(at).starts_with("--") && is_letter(text[at + 2])) {
            return at;
        }
    }
    return std::string_view::npos;
}

/// Erases the clause around the flag, and returns where the text goes on. A message's first clause stays.
std::size_t drop_clause(std::string& text, std::size_t flag, std::size_t flag_end) {
    std::size_t start = 0;
    for (const std::string_view opening : {"; ", ". ", ", or ", " (", "\n"}) {
        if (const std::size_t found = text.rfind(opening, flag); found != std::string::npos)
            start = std::max(start, found);
    }
    if (start == 0) {
        text.replace(flag, flag_end - flag, "that setting");
        return flag;
    }
    std::size_t end = text.size() - (text.ends_with('.') ? 1 : 0);
    if (text[start] == ' ') {
        end = std::min(text.find(')', flag), text.size() - 1) + 1;
    } else {
        for (const std::string_view closing : {"; ", ". ", "\n"})
            end = std::min(end, text.find(closing, flag));
    }
    text.erase(start, end - start);
    return start;
}

}  // namespace

std::string without_flags(const std::string& message) {
    std::string text = message;
    for (const auto& [phrase, plain] : reworded_phrases) text = replace_all(text, phrase, plain);
    for (std::size_t at = 0; (at = next_flag(text, at)) != std::string::npos;) {
        const std::size_t end =
            std::min(text.size(), text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at + 3));
        const auto* field = std::ranges::find(fields_for_flags, text.substr(at, end - at), &Rewording::first);
        if (field == std::end(fields_for_flags)) {
            at = drop_clause(text, at, end);
            continue;
        }
        const std::string_view before = std::string_view{text}.substr(0, at);
        std::string words = "\"" + std::string{field->second} + "\"";
        if (before.ends_with("pass ")) {
            at -= std::string_view{"pass "}.size();
            words.insert(0, "set ").append(" to");
        } else if (before.ends_with(" or ")) {
            words = "to";
        }
        text.replace(at, end - at, words);
        at += words.size();
    }
    return text;
}

}  // namespace cutbridge::desk
