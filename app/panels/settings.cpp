#include "app/panels/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "analysis/platform/system.hpp"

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
    const std::filesystem::path state = platform::user_state_folder();
    return (state.empty() ? std::filesystem::temp_directory_path() : state) / "tessera";
}

Settings load_settings() {
    Settings settings;
    std::ifstream file(state_folder() / "settings");
    for (std::string key, value; std::getline(file, key, '=') && std::getline(file, value);) {
        if (key == "dark") settings.dark = value == "true";
        if (key == "orthographic") settings.orthographic = value == "true";
        if (key == "reduced_motion") settings.reduced_motion = value == "true";
        const auto number = [&]<class T>(const char* name, T& setting, double low, double high) {
            const auto parsed = key == name ? parse_number(value) : std::nullopt;
            if (parsed && *parsed >= low && *parsed <= high) setting = static_cast<T>(*parsed);
        };
        number("roll_seconds", settings.roll_seconds, 0.2, 4);
        number("percent", settings.percent, 50, 300);
        number("left_share", settings.left_share, 0.2, 0.65);
        number("table_share", settings.table_share, 0.1, 0.6);
        number("width", settings.width, 640, 20000);
        number("height", settings.height, 420, 20000);
        if (key == "recent") settings.recent.push_back(value);
    }
    return settings;
}

void store_settings(const Settings& settings) {
    std::string text = fmt::format("dark={}\northographic={}\nreduced_motion={}\nroll_seconds={}\n", settings.dark,
                                   settings.orthographic, settings.reduced_motion, settings.roll_seconds);
    text += fmt::format("percent={}\nleft_share={}\ntable_share={}\nwidth={}\nheight={}\n", settings.percent,
                        settings.left_share, settings.table_share, settings.width, settings.height);
    for (const std::string& entry : settings.recent) text += "recent=" + entry + '\n';
    try {
        std::filesystem::create_directories(state_folder());
        write_file((state_folder() / "settings").string(), text);
    } catch (const std::runtime_error&) {
        return;
    }
}

}  // namespace tessera
