#pragma once

#include <functional>

#include "app/panels/desk.hpp"

namespace tessera {

struct Menu {
    const char* name;
    std::function<void()> items;
};

/// Finds any command by typing. It lists what the menus would show, so it is never behind them.
class CommandPalette {
public:
    void open();
    void show(Desk& desk, const std::vector<Menu>& menus);

private:
    void find();

    bool open_ = false;
    std::string text_;
    std::vector<MenuEntry> entries_;
    std::vector<std::size_t> found_;
    std::size_t highlighted_ = 0;
    std::optional<MenuEntry> chosen_;  ///< Carried out in the next frame, when the palette has closed.
};

}  // namespace tessera
