#pragma once

#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace tessera {

/// Something wrong with the user's data or request. The message is fit to show as it is. Exit status 1.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
    /// "FILE:LINE: CAUSE", or "FILE: CAUSE" where `line` is 0.
    InputError(std::string_view file, std::size_t line, std::string_view cause);
};

/// A wrong call of the program. Exit status 2.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Sentences for the user about what was guessed, repaired, skipped or left undefined.
using Notes = std::vector<std::string>;

/// `unknown KIND "NAME"; did you mean "A" or "B"?`, naming the nearest of `known`.
std::string unknown_name_message(std::string_view kind, std::string_view name, std::span<const std::string> known);

}  // namespace tessera
