#include "engine/explore/action.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/graph/error.hpp"
#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

template <class T>
const T& field_as(const Value* value, const Action& action, std::string_view name, std::string_view kind) {
    if (!value) throw InputError(fmt::format("\"{}\" needs the field \"{}\"", action.verb, name));
    if (const T* held = std::get_if<T>(&value->data)) return *held;
    throw InputError(fmt::format("the field \"{}\" must hold {}", name, kind));
}

/// Ids and category names that look like numbers are easily written without quotes.
std::string field_text(const Value* value, const Action& action, std::string_view name) {
    if (const double* number = value ? std::get_if<double>(&value->data) : nullptr) return exact_number(*number);
    return field_as<std::string>(value, action, name, "text");
}

}  // namespace

const Value* Action::find(std::string_view name) const {
    for (const auto& [key, value] : fields) {
        if (key == name) return &value;
    }
    return nullptr;
}

void Action::set(std::string_view name, Value value) {
    std::erase_if(fields, [name](const auto& field) { return field.first == name; });
    fields.emplace_back(name, std::move(value));
}

std::string Action::text(std::string_view name, std::optional<std::string> fallback) const {
    return fallback && !has(name) ? *fallback : field_text(find(name), *this, name);
}

double Action::number(std::string_view name, std::optional<double> fallback) const {
    return fallback && !has(name) ? *fallback : field_as<double>(find(name), *this, name, "a number");
}

std::size_t Action::whole(std::string_view name, std::size_t low, std::size_t high,
                          std::optional<std::size_t> fallback) const {
    if (fallback && !has(name)) return *fallback;
    const double value = number(name);
    if (value != std::floor(value) || value < static_cast<double>(low) || value > static_cast<double>(high)) {
        throw InputError(fmt::format("the field \"{}\" must hold a whole number from {} to {}", name, low, high));
    }
    return static_cast<std::size_t>(value);
}

bool Action::flag(std::string_view name, bool fallback) const {
    return has(name) ? field_as<bool>(find(name), *this, name, "true or false") : fallback;
}

const Value::List& Action::list(std::string_view name) const {
    return field_as<Value::List>(find(name), *this, name, "a list");
}

std::vector<std::string> Action::texts(std::string_view name) const {
    std::vector<std::string> result;
    for (const Value& item : list(name)) result.push_back(field_text(&item, *this, name));
    return result;
}

std::vector<double> Action::numbers(std::string_view name) const {
    std::vector<double> result;
    for (const Value& item : list(name)) result.push_back(field_as<double>(&item, *this, name, "numbers"));
    return result;
}

std::size_t Action::index_among(std::string_view name, std::span<const std::string_view> names) const {
    const std::string given = text(name);
    std::string allowed;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (names[i] == given) return i;
        allowed.append(i ? ", " : "").append(names[i]);
    }
    throw InputError(fmt::format("\"{}\" is no {}; use one of: {}", given, name, allowed));
}

}  // namespace tessera
