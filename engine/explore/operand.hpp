#pragma once

#include <functional>

#include "analysis/graph/error.hpp"
#include "analysis/graph/network.hpp"

/// The values that the parts of a condition or a formula stand for. Each part is worked out for all rows at once.
namespace tessera::formula {

/// What a value depends on. `Ends` is both: it has a row for each node alone, then one for each end of each link.
enum class Scope : std::uint8_t { Constant = 0, Nodes = 1, Links = 2, Ends = 3 };

/// A node, and one of its links or `no_row`.
struct Place {
    NodeIndex node = 0;
    LinkIndex link = no_row;
};

struct Operand {
    ColumnPtr column;
    Scope scope = Scope::Constant;
    const Network* network = nullptr;
    bool stored = false;  ///< An attribute as it stands in its table.
    bool blank = false;   ///< The word "missing", which suits any type.

    bool of_links() const { return scope == Scope::Links || scope == Scope::Ends; }
    ColumnType type() const { return column->type; }
    /// Flags count as 0 and 1.
    bool numeric() const { return whole() || type() == ColumnType::Number; }
    bool whole() const { return type() == ColumnType::Integer || type() == ColumnType::Boolean; }
    bool wordy() const { return type() == ColumnType::Text || type() == ColumnType::Category; }

    /// Nothing where there is no value.
    std::optional<std::size_t> row(Place place) const;
    double number(Place place) const;
    std::string text(Place place) const;
};

using Operands = std::span<const Operand>;

/// A value at each place that `parts` tell apart. One that is not finite is missing.
Operand numbers_from(Operands parts, ColumnType type, const std::function<double(Place)>& value);
/// A category if the parts can give only a few different texts.
Operand texts_from(Operands parts, const std::function<std::string(Place)>& value);

/// An operator or a function was given what it cannot work on. The parser adds the place.
struct Unsuitable : InputError {
    using InputError::InputError;
};

/// `sign` is one of + - * / ^.
Operand arithmetic(char sign, const Operand& left, const Operand& right);

struct Function {
    std::string_view name;
    std::string_view usage;
    std::size_t fewest;
    std::size_t most;
    Operand (*apply)(Operands);
};
std::span<const Function> functions();

}  // namespace tessera::formula
