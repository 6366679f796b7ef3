#pragma once

#include "app/panels/ui.hpp"

namespace tessera {

/// The dialog that lists every key and gesture.
void show_keys_sheet(Ui& ui, bool& open);

}  // namespace tessera
