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
