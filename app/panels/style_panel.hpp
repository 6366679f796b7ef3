#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// A drop-down list for each way to show an attribute.
void show_style_panel(Desk& desk, const Rect& rect);

}  // namespace tessera
