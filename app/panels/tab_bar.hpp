#pragma once

#include "app/panels/file_commands.hpp"

namespace tessera {

constexpr float nominal_tab_bar_height = 33;
/// A tab for each open network.
void show_tab_bar(Desk& desk, FileCommands& files, const Rect& rect);

constexpr float nominal_filter_bar_height = 33;
/// The filters in force, each with a way to lift it.
void show_filter_bar(Desk& desk, const Rect& rect);

}  // namespace tessera
