#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// Tools, selection modes, and three-state switches: resting on a switch previews it, and a click sets it.
class Toolbar {
public:
    void show(Desk& desk, const Rect& rect);

private:
    void show_switch(Desk& desk, std::string_view name, Icon icon, const std::string& label,
                     const std::string& explanation);

    /// A switch that was just clicked shows its new state, not a preview of clicking it again.
    std::string_view just_clicked_;
};

}  // namespace tessera
