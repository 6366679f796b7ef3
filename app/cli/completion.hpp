#pragma once

#include "app/cli/command.hpp"

namespace tessera {

/// What a shell offers for the last of `words`, which follow the program's name. The first line is "files" if file
/// names fit too, and otherwise "words". Each further line is a whole word, a tab and its meaning.
std::string completions(const std::vector<Command>& commands, const std::vector<std::string>& words);

}  // namespace tessera
