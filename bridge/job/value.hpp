// A JSON or TOML document as a plain tree, so that only one file each sees the parsers' heavy headers.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cutbridge {

/// A line of a file; or with line 0, a whole file or a flag.
struct Place {
    std::shared_ptr<const std::string> source;
    int line = 0;

    static Place in(std::string source) { return {std::make_shared<const std::string>(std::move(source))}; }
    Place at(int other_line) const { return {source, other_line}; }
    /// "file:line"; empty for nowhere.
    std::string text() const;
    /// Throws Error (bad input).
    [[noreturn]] void refuse(const std::string& cause) const;
};

class Value {
public:
    enum class Kind { null, boolean, number, string, array, object };
    using Member = std::pair<std::string, Value>;

    Value() = default;
    Value(bool truth);
    Value(double number);
    template <std::integral Whole>
    Value(Whole number) : Value{exact_number(std::to_string(number))} {}
    Value(std::string text);
    Value(std::string_view text);
    Value(const char* text);

    /// A number that keeps its digits as they are written.
    static Value exact_number(std::string digits);
    static Value array(std::vector<Value> items = {});
    static Value object(std::initializer_list<Member> members = {});
    /// The keys must differ.
    static Value object_of(std::vector<Member> members);

    Kind kind() const { return kind_; }
    /// Where it stood, as "file:line"; empty if it was not read from a file.
    std::string place() const { return place_.text(); }
    const Place& where() const { return place_; }
    /// Gives the place to this value, and to each inside it that has none.
    void locate(const Place& place);
    /// Throws Error (bad input) with the place and the cause.
    [[noreturn]] void refuse(const std::string& cause) const { place_.refuse(cause); }
    /// For a message: `"abc"`, `12`, `a list`.
    std::string description() const;

    /// These throw Error (bad input), with the place, when the value is of another kind.
    bool boolean() const;
    double number() const;
    std::int64_t whole() const;
    const std::string& string() const;
    const std::vector<Value>& items() const;
    /// In the order in which they were written or set.
    const std::vector<Member>& members() const;
    const Value& at(std::string_view key) const;

    /// The digits of a number, or a string's text.
    const std::string& text() const { return text_; }
    const Value* find(std::string_view key) const;

    void set(std::string key, Value value);
    void push(Value value);
    void erase(std::string_view key);

private:
    friend class TreeBuilder;

    void expect(Kind kind, std::string_view wanted) const;

    Place place_;
    Kind kind_ = Kind::null;
    std::string text_;
    std::vector<Value> items_;
    std::vector<Member> members_;
};

/// Throw Error (bad input), naming `file` and the line.
Value parse_json(std::string_view text, const std::string& file, std::size_t most_values = 10'000'000);
Value parse_toml(std::string_view text, const std::string& file, std::size_t most_values = 10'000'000);

/// Indented, with arrays and objects of plain values on one line, and a final newline.
std::string to_json(const Value& value);

}  // namespace cutbridge
