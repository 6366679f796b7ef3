#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// The query layers, as in an image editor.
class LayersPanel {
public:
    void show(Desk& desk, const Rect& rect);

private:
    void show_row(Desk& desk, const Layer& layer, std::size_t index);
    void show_name(Desk& desk, const Layer& layer, std::size_t index, float width);
    void show_menu(Desk& desk, const Layer& layer, std::size_t index);
    void show_grow_items(Desk& desk, const Layer& layer);

    std::uint32_t renaming_ = 0;
    std::string new_name_;
    bool focus_name_ = false;
    std::uint32_t scrolled_to_ = 0;
    bool confirmed_only_ = false;
};

}  // namespace tessera
