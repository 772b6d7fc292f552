#include "desk/pages/template.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <map>
#include <mutex>
#include <span>

#include "job/embedded.hpp"
#include "job/error.hpp"
#include "job/text.hpp"

namespace cutbridge::desk {
namespace {

struct TemplateNode {
    enum class Kind { text, escaped, raw, section, inverted };
    Kind kind;
    /// The text itself, or the name of a field.
    std::string text;
    /// How many of the nodes that follow are inside this section.
    std::size_t inner = 0;
};

std::string template_text(const std::string& name) {
    const std::string_view text = embedded("bridge/desk/assets/" + name + ".html");
    if (text.empty()) throw Error{Fault::check_failed, "there is no template " + name};
    return std::string{text};
}

/// The tag of a partial that does not exist stays, for the parser to report.
std::string with_partials(std::string text) {
    constexpr std::string_view opening = "{{>";
    for (std::size_t at = 0; (at = text.find(opening, at)) != std::string::npos;) {
        const std::size_t end = text.find("}}", at);
        if (end == std::string::npos) break;
        const std::string name = text.substr(at + opening.size(), end - at - opening.size());
        const std::string_view partial = embedded("bridge/desk/assets/" + name + ".html");
        if (partial.empty()) break;
        text.replace(at, end + 2 - at, partial);
    }
    return text;
}

std::vector<TemplateNode> parse_template(const std::string& name, std::string text) {
    using Kind = TemplateNode::Kind;
    text = with_partials(std::move(text));

    std::vector<TemplateNode> nodes;
    std::vector<std::size_t> open;
    std::size_t at = 0;
    const auto refuse = [&](const std::string& cause) {
        const auto line = 1 + std::ranges::count(std::string_view{text}.substr(0, at), '\n');
        throw Error{Fault::check_failed, fmt::format("{}:{}: {}", name, line, cause)};
    };
    for (std::size_t start; (start = text.find("{{", at)) != std::string::npos;) {
        nodes.push_back({Kind::text, text.substr(at, start - at)});
        at = start + 2;
        const char sign = text[at];
        const std::string_view closing = sign == '{' ? "}}}" : "}}";
        const std::size_t end = text.find(closing, at);
        if (end == std::string::npos || end == at) refuse("a tag is empty or is not closed");
        const std::string field = text.substr(at + 1, end - at - 1);
        if (sign == '#' || sign == '^') {
            open.push_back(nodes.size());
            nodes.push_back({sign == '#' ? Kind::section : Kind::inverted, field});
        } else if (sign == '/') {
            if (open.empty() || nodes[open.back()].text != field) refuse(field + " is not the open section");
            nodes[open.back()].inner = nodes.size() - open.back() - 1;
            open.pop_back();
        } else if (sign == '>') {
            refuse("there is no partial " + field);
        } else if (sign == '{') {
            nodes.push_back({Kind::raw, field});
        } else if (sign != '!') {
            nodes.push_back({Kind::escaped, sign + field});
        }
        at = end + closing.size();
    }
    if (!open.empty()) refuse("the section " + nodes[open.back()].text + " is not closed");
    nodes.push_back({Kind::text, text.substr(at)});
    return nodes;
}

const std::vector<TemplateNode>& parsed_template(const std::string& name) {
    static std::mutex guard;
    static std::map<std::string, std::vector<TemplateNode>> parsed;
    const std::lock_guard lock{guard};
    if (const auto found = parsed.find(name); found != parsed.end()) return found->second;
    return parsed.emplace(name, parse_template(name + ".html", template_text(name))).first->second;
}

std::string local_time_of(const std::string& utc) {
    std::tm fields{};
    if (!strptime(utc.c_str(), "%Y-%m-%dT%H:%M:%SZ", &fields)) return utc;
    const std::time_t time = timegm(&fields);
    localtime_r(&time, &fields);
    char text[32];
    return {text, std::strftime(text, sizeof text, "%Y-%m-%d %H:%M", &fields)};
}

bool counts_as_true(const Value& value) {
    if (value.kind() == Value::Kind::boolean) return value.boolean();
    if (value.kind() == Value::Kind::array) return !value.items().empty();
    return value.kind() == Value::Kind::object || !value.text().empty();
}

/// A member, one of the flags `has_x` and `is_x`, or with a name such as `saw.kerf` a member's member.
const Value* template_field(const Value& scope, std::string_view name) {
    static const Value yes{true};
    static const Value no{false};
    if (scope.kind() != Value::Kind::object) return nullptr;
    if (const Value* member = scope.find(name)) return member;
    if (const std::size_t dot = name.find('.'); dot != std::string_view::npos) {
        const Value* outer = scope.find(name.substr(0, dot));
        return outer ? template_field(*outer, name.substr(dot + 1)) : nullptr;
    }
    if (name.starts_with("has_")) {
        const Value* list = scope.find(name.substr(4));
        if (list && list->kind() == Value::Kind::array) return list->items().empty() ? &no : &yes;
    }
    const Value* state = name.starts_with("is_") ? scope.find("state") : nullptr;
    return state && state->text() == name.substr(3) ? &yes : nullptr;
}

class TemplateFiller {
public:
    /// It recurses as deep as the template's sections nest, whatever the data.
    void fill(std::span<const TemplateNode> nodes, const Value& scope) {
        scopes_.push_back(&scope);
        for (std::size_t at = 0; at < nodes.size(); at += 1 + nodes[at].inner)
            fill_node(nodes[at], nodes.subspan(at + 1, nodes[at].inner));
        scopes_.pop_back();
    }

    std::string take_page() { return std::move(page_); }

private:
    void fill_node(const TemplateNode& node, std::span<const TemplateNode> inner) {
        using Kind = TemplateNode::Kind;
        if (node.kind == Kind::text) {
            page_ += node.text;
            return;
        }
        const Value* value = look_up(node.text);
        if (!value || !counts_as_true(*value)) {
            if (node.kind == Kind::inverted) fill(inner, *scopes_.back());
        } else if (node.kind == Kind::section && value->kind() == Value::Kind::array) {
            for (const Value& item : value->items()) fill(inner, item);
        } else if (node.kind == Kind::section) {
            fill(inner, *value);
        } else if (node.kind == Kind::raw) {
            page_ += value->text();
        } else if (node.kind == Kind::escaped && value->kind() != Value::Kind::boolean) {
            add_escaped(node.text.ends_with("_at") ? local_time_of(value->text()) : value->text());
        }
    }

    /// In the innermost section that has the field.
    const Value* look_up(std::string_view name) const {
        if (name == ".") return scopes_.back();
        for (std::size_t depth = scopes_.size(); depth > 0; --depth) {
            if (const Value* value = template_field(*scopes_[depth - 1], name)) return value;
        }
        return nullptr;
    }

    /// Unlike the reports' `escaped`, this keeps the line breaks of a text area.
    void add_escaped(std::string_view text) {
        constexpr std::string_view special = "&<>\"'";
        constexpr std::string_view entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
        for (const char c : text) {
            const std::size_t which = special.find(c);
            page_ += which == std::string_view::npos ? std::string_view{&c, 1} : entities[which];
        }
    }

    std::vector<const Value*> scopes_;
    std::string page_;
};

std::string filled(std::span<const TemplateNode> nodes, const Value& data) {
    TemplateFiller filler;
    filler.fill(nodes, data);
    return filler.take_page();
}

}  // namespace

std::string fill_template(const std::string& name, const Value& data) {
    return filled(parsed_template(name), data);
}

std::string fill_template_text(const std::string& text, const Value& data) {
    return filled(parse_template("the template", text), data);
}

}  // namespace cutbridge::desk
