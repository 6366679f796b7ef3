#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace tessera {

/// A field of an action: what JSON can hold, short of objects and null.
struct Value {
    using List = std::vector<Value>;
    std::variant<bool, double, std::string, List> data;

    Value(bool flag) : data(flag) {}
    Value(double number) : data(number) {}
    Value(const char* text) : data(std::string(text)) {}
    Value(std::string_view text) : data(std::string(text)) {}
    Value(std::string text) : data(std::move(text)) {}
    Value(List list) : data(std::move(list)) {}

    bool operator==(const Value&) const = default;
};

/// One change to an exploration, such as {"plot", {{"x", "papers"}}}: a line of a script.
/// The readers throw InputError where a field has the wrong type, or is absent and has no fallback.
struct Action {
    std::string verb;
    std::vector<std::pair<std::string, Value>> fields;

    const Value* find(std::string_view name) const;
    /// Adds the field, or replaces it.
    void set(std::string_view name, Value value);
    bool has(std::string_view name) const { return find(name) != nullptr; }

    std::string text(std::string_view name, std::optional<std::string> fallback = std::nullopt) const;
    double number(std::string_view name, std::optional<double> fallback = std::nullopt) const;
    /// A whole number from `low` to `high`.
    std::size_t whole(std::string_view name, std::size_t low, std::size_t high,
                      std::optional<std::size_t> fallback = std::nullopt) const;
    bool flag(std::string_view name, bool fallback) const;
    const Value::List& list(std::string_view name) const;
    std::vector<std::string> texts(std::string_view name) const;
    std::vector<double> numbers(std::string_view name) const;

    /// The enumerator whose entry in `names` the field spells.
    template <class Enum>
    Enum choice(std::string_view name, std::span<const std::string_view> names, Enum fallback) const {
        return has(name) ? static_cast<Enum>(index_among(name, names)) : fallback;
    }

    bool operator==(const Action&) const = default;

private:
    std::size_t index_among(std::string_view name, std::span<const std::string_view> names) const;
};

template <class Range>
Value list_value(const Range& items) {
    return Value::List(items.begin(), items.end());
}

/// From and to one line of JSON. Parsing throws InputError.
Action parse_action(std::string_view line);
std::string action_line(const Action& action);

}  // namespace tessera
