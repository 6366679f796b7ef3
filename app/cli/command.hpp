#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <variant>
#include <vector>

namespace tessera {

/// Where an option's value goes. A bool is a flag; a list takes comma-separated values and can be repeated.
using OptionTarget = std::variant<bool*, std::string*, std::uint64_t*, double*, std::vector<std::string>*>;

struct Option {
    std::string names;  ///< Such as "-o,--output"; a name without dashes is positional.
    OptionTarget target;
    std::string help;
    std::string value_name;            ///< Stands for the value in the help, such as "FILE".
    std::vector<std::string> choices;  ///< Empty: any value.
    bool required = false;
};

inline bool is_flag(const Option& option) {
    return std::holds_alternative<bool*>(option.target);
}
inline bool is_positional(const Option& option) {
    return !option.names.starts_with('-');
}
/// Its names, one by one.
std::vector<std::string> spellings(const Option& option);

/// A command as plain data, so that only the parser has to compile CLI11. `run` keeps the targets alive.
struct Command {
    std::string name;  ///< Empty for what runs when no command is named.
    std::string summary;
    std::string example;
    std::vector<Option> options;
    std::function<void()> run;
};

/// The command of that name, or else the one without a name, which `commands` must have.
const Command& command_named(const std::vector<Command>& commands, std::string_view name);

/// Parses the arguments, runs the command that they name, prints any error and returns the exit status.
int run_command_line(int argc, char** argv, const std::vector<Command>& commands);

}  // namespace tessera
