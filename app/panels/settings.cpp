#include "app/panels/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"

namespace tessera {

void Settings::remember(const std::string& path, const std::string& nodes_path) {
    std::error_code ignored;
    std::string entry = std::filesystem::absolute(path, ignored).string();
    std::erase_if(recent, [&](const std::string& old) { return old.substr(0, old.find('\t')) == entry; });
    if (!nodes_path.empty()) entry += '\t' + std::filesystem::absolute(nodes_path, ignored).string();
    recent.insert(recent.begin(), entry);
    recent.resize(std::min<std::size_t>(recent.size(), 10));
}

std::filesystem::path state_folder() {
    const char* state = std::getenv("XDG_STATE_HOME");
    const char* home = std::getenv("HOME");
    if (state && *state != 0) return std::filesystem::path(state) / "tessera";
    return home ? std::filesystem::path(home) / ".local/state/tessera"
                : std::filesystem::temp_directory_path() / "tessera";
}

Settings load_settings() {
    Settings settings;
    std::ifstream file(state_folder() / "settings");
    for (std::string key, value; std::getline(file, key, '=') && std::getline(file, value);) {
        if (key == "dark") settings.dark = value == "true";
        if (key == "orthographic") settings.orthographic = value == "true";
        if (key == "reduced_motion") settings.reduced_motion = value == "true";
        if (key == "roll_seconds")
            settings.roll_seconds = std::clamp(float(parse_number(value).value_or(1)), 0.2F, 4.F);
        if (key == "recent") settings.recent.push_back(value);
    }
    return settings;
}

void store_settings(const Settings& settings) {
    std::string text = fmt::format("dark={}\northographic={}\nreduced_motion={}\nroll_seconds={}\n", settings.dark,
                                   settings.orthographic, settings.reduced_motion, settings.roll_seconds);
    for (const std::string& entry : settings.recent) text += "recent=" + entry + '\n';
    try {
        std::filesystem::create_directories(state_folder());
        write_file((state_folder() / "settings").string(), text);
    } catch (const std::runtime_error&) {
        return;
    }
}

}  // namespace tessera
