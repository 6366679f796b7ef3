#pragma once

#include "app/cli/command.hpp"

namespace tessera {

/// tessera(1), in roff. Options that most commands have alike are explained once.
std::string manual_page(const std::vector<Command>& commands, std::string_view version);

}  // namespace tessera
