// GLPK has no call that returns a parameter, so the values are read from what `display` prints.
#include "solver/patterns/model_data_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "job/text.hpp"
#include "solver/actions.hpp"
#include "solver/translator.hpp"

namespace cutbridge::mathprog {
namespace {

Member member_from(std::string_view word) {
    if (word.starts_with('\'') || word.starts_with('"') || word.empty() || is_letter(word[0]) ||
        word[0] == '_')
        return unquoted(word);
    // The largest number is printed rounded up, and so does not fit.
    double number =
        word[0] == '-' ? std::numeric_limits<double>::lowest() : std::numeric_limits<double>::max();
    std::from_chars(word.data() + (word[0] == '+' ? 1 : 0), word.data() + word.size(), number);
    return number;
}

/// Reads members with commas between them, up to the end of `text` or past a closing bracket.
Tuple take_tuple(std::string_view& text) {
    Tuple tuple;
    for (char after = ','; after == ',';) {
        std::size_t end = 0;
        for (bool is_quoted = false;
             end < text.size() &&
             (is_quoted || std::string_view{",)]"}.find(text[end]) == std::string_view::npos);
             ++end)
            is_quoted ^= text[end] == '\'';
        tuple.push_back(member_from(text.substr(0, end)));
        after = end < text.size() ? text[end] : ' ';
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return tuple;
}

/// `param name default 3 ...`, and `param default 3 : name other := ...`.
void read_defaults(const DataSection& section, std::map<std::string, GivenData, std::less<>>& data) {
    for (const auto& [names, tokens] : data_blocks(section.text)) {
        const auto word = std::ranges::find(tokens, "default", &Token::text);
        if (tokens[0].text != "param" || word - tokens.begin() > 3 || tokens.end() - word < 2) continue;
        for (const std::string& name : names) {
            if (const auto found = data.find(name); found != data.end())
                found->second.fallback = member_from(word[1].text);
        }
    }
}

}  // namespace

std::string subscripted(std::string_view name, const Tuple& subscripts, std::string_view pattern) {
    const auto is_plain = [](char c) {
        return is_letter(c) || is_digit(c) || std::string_view{"+-._"}.find(c) != std::string_view::npos;
    };
    std::string text{name};
    for (const Member& member : subscripts) {
        text += &member == subscripts.data() ? '[' : ',';
        if (const auto* word = std::get_if<std::string>(&member)) {
            const bool is_bare = !word->empty() && (is_letter(word->front()) || word->front() == '_') &&
                                 std::ranges::all_of(*word, is_plain);
            text += is_bare ? *word : mathprog::quoted(*word);
        } else {
            text += std::holds_alternative<double>(member) ? fmt::format("{:.15g}", std::get<double>(member))
                                                           : std::string{pattern};
        }
    }
    return subscripts.empty() ? text : text + ']';
}

std::map<std::string, GivenData, std::less<>> given_data(const JoinedModel& model, const Job& job,
                                                         const std::set<std::string>& names,
                                                         Deadline deadline) {
    std::map<std::string, GivenData, std::less<>> data;
    JoinedModel showing = model;
    if (names.empty()) return data;
    std::erase_if(showing.statements, [](const Statement& statement) {
        const auto table = table_in(statement);
        return statement.role != Role::set && statement.role != Role::param && !(table && table->reads);
    });
    for (const std::string& name : names) {
        showing.statements.push_back(parse({model.file, "display " + name + ";"}).statements[0]);
        data[name];
    }
    for (const DataSection& section : model.data) read_defaults(section, data);

    const std::string output = printed_by(showing, data_section(showing, job, {}), {}, deadline);
    std::string name;
    std::vector<Tuple>* members = nullptr;
    for (std::size_t start = 0, end = 0; (end = output.find('\n', start)) != std::string::npos;
         start = end + 1) {
        std::string_view line = std::string_view{output}.substr(start, end - start);
        // GLPK cuts a tuple off at 255 bytes.
        constexpr std::size_t longest_line = 255;
        const bool is_cut_off = line.size() >= longest_line && line.find("...") != std::string_view::npos;
        if (!line.starts_with(' ')) name = line.substr(0, line.find_first_of("[: "));
        if (is_cut_off) data.erase(name);
        const auto own = data.find(name);
        if (own == data.end() || line.starts_with("Display statement")) continue;
        if (line.starts_with(' ')) {
            line.remove_prefix(line.find_first_not_of(" ("));
            if (members != nullptr) members->push_back(take_tuple(line));
            continue;
        }
        line.remove_prefix(name.size());
        Tuple subscripts;
        if (line.starts_with('[')) subscripts = take_tuple(line = line.substr(1));
        if (line.starts_with(" = ")) own->second.values[subscripts] = member_from(line.substr(3));
        if (line == ":" || line == " is empty") members = &own->second.sets[subscripts];
    }
    return data;
}

}  // namespace cutbridge::mathprog
