#pragma once

#include "app/panels/analyze_dialog.hpp"
#include "app/panels/attribute_dialog.hpp"
#include "app/panels/command_palette.hpp"
#include "app/panels/comparison_dialog.hpp"
#include "app/panels/data_tabs.hpp"
#include "app/panels/file_commands.hpp"
#include "app/panels/layout_menu.hpp"
#include "app/panels/path_dialog.hpp"
#include "app/panels/reshape_dialogs.hpp"
#include "app/panels/search_bar.hpp"
#include "app/panels/structure_menu.hpp"

namespace tessera {

/// The menus and the search field.
class MenuBar {
public:
    /// Returns its height.
    float show(Desk& desk, FileCommands& files, DataTabs& tabs, const Scene* scene);

private:
    std::vector<Menu> menus(Desk& desk, FileCommands& files, DataTabs& tabs, const Scene* scene);

    StructureMenu structure_;
    AttributeDialog attributes_;
    AnalyzeDialog analyze_;
    PathDialog paths_;
    ComparisonDialog comparison_;
    LayoutMenu layouts_;
    ReshapeDialogs reshape_;
    SearchBar search_;
    CommandPalette palette_;

    bool keys_open_ = false;
};

/// The keys that act on the exploration, wherever the pointer is.
void handle_shortcuts(Desk& desk);

}  // namespace tessera
