#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace tessera {

/// The user's preferences, which belong to no network.
struct Settings {
    bool dark = false;
    bool orthographic = false;
    bool reduced_motion = false;
    float roll_seconds = 0.9F;
    int percent = 100;          ///< The interface's size, on top of the display's scale factor.
    float left_share = 0.37F;   ///< Of the window's width, for the matrix.
    float table_share = 0.22F;  ///< Of its height, for the tables.
    int width = 0;              ///< The window's; 0 until it has been closed once.
    int height = 0;
    std::vector<std::string> recent;  ///< Newest first; a link table's node table follows it after a tab.

    void remember(const std::string& path, const std::string& nodes_path);
    bool operator==(const Settings&) const = default;
};

/// Where settings and autosaves live: tessera/ under XDG_STATE_HOME, or under ~/.local/state.
std::filesystem::path state_folder();
/// Defaults stand in for whatever is absent or unreadable.
Settings load_settings();
/// Preferences are not worth an error, so failure is silent.
void store_settings(const Settings& settings);

}  // namespace tessera
