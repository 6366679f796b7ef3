#pragma once

#include "app/panels/ui.hpp"

namespace tessera {

/// Gives ImGui the typeface at the scale of `ui.pixel`. The font texture must be made anew afterwards.
void load_fonts(Ui& ui);
/// Gives ImGui the colours of `ui.palette`, and measures to suit `ui.pixel`.
void apply_style(const Ui& ui);

}  // namespace tessera
