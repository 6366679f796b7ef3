#pragma once

#include "app/panels/analyze_dialog.hpp"
#include "app/panels/attribute_dialog.hpp"
#include "app/panels/command_palette.hpp"
#include "app/panels/comparison_dialog.hpp"
#include "app/panels/file_commands.hpp"
#include "app/panels/layout_menu.hpp"
#include "app/panels/reshape_dialogs.hpp"
#include "app/panels/search_bar.hpp"
#include "app/panels/structure_menu.hpp"

namespace tessera {

/// The menus and the search field.
class MenuBar {
public:
    /// Returns its height.
    float show(Desk& desk, FileCommands& files, const Scene* scene);
    /// Whether the Chance tab was asked for since the last call.
    bool take_chance_request() { return std::exchange(chance_asked_, false); }

private:
    std::vector<Menu> menus(Desk& desk, FileCommands& files, const Scene* scene);

    StructureMenu structure_;
    AttributeDialog attributes_;
    AnalyzeDialog analyze_;
    ComparisonDialog comparison_;
    LayoutMenu layouts_;
    ReshapeDialogs reshape_;
    SearchBar search_;
    CommandPalette palette_;
    bool chance_asked_ = false;
    bool keys_open_ = false;
};

/// The keys that act on the exploration, wherever the pointer is.
void handle_shortcuts(Desk& desk);

}  // namespace tessera
