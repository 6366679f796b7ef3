#pragma once

#include "engine/explore/operand.hpp"

/// Tests give flags. A test of a missing value is neither true nor false, and so is its negation.
namespace tessera::formula {

/// Which outcomes of a comparison an operator accepts.
struct Relation {
    bool less = false;
    bool equal = false;
    bool greater = false;

    template <class T>
    bool operator()(const T& a, const T& b) const {
        return a < b ? less : b < a ? greater : equal;
    }
};

Operand test_rows(const Operand& operand, const std::function<bool(const Column&, std::size_t)>& holds);
/// Holds for a row if it holds for its text, its category or any item of its list.
Operand test_words(const Operand& operand, const std::function<bool(const std::string&)>& holds);
Operand test_missing(const Operand& operand);
Operand negated(const Operand& flag);
/// "Or" where `decisive` is true, and "and" where it is false.
Operand joined(const Operand& left, const Operand& right, bool decisive);

/// With a text or a level's name. Throws Unsuitable if an ordered category has no such level.
Operand compare_words(const Operand& left, Relation relation, const std::string& value);
/// With a number, a date or a truth value as it is spelt. Nothing if `value` is none that suits.
std::optional<Operand> compare_spelled(const Operand& left, Relation relation, const std::string& value);
Operand compare_operands(const Operand& left, Relation relation, const Operand& right);

}  // namespace tessera::formula
