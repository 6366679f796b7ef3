#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// The Network menu's items that add, delete, set and filter nodes and links, with their dialogs.
class StructureMenu {
public:
    void show_items(Desk& desk);
    void show(Desk& desk);

private:
    void show_filter_items(Desk& desk);
    void show_typing_dialog(Desk& desk);
    void show_range_dialog(Desk& desk);
    void show_line_dialog(Desk& desk);

    std::optional<Domain> typing_;
    std::string typed_;
    std::string timed_;  ///< The link attribute whose range is asked for.
    std::array<std::string, 2> range_;
    enum class Line { None, Condition, Name } line_ = Line::None;
    bool isolates_ = false;
    std::string error_;
};

/// The items that change or delete these rows, for a table's menu and the plot's.
void structure_items(Desk& desk, Domain domain, const std::vector<std::uint32_t>& rows);

}  // namespace tessera
