#pragma once

#include <functional>

#include "engine/plot/palette.hpp"
#include "engine/render/sprites.hpp"

// NOLINTBEGIN: ImGui's own way to convert to and from a program's vector type.
#define IM_VEC2_CLASS_EXTRA                     \
    ImVec2(tessera::Vec2 v) : x(v.x), y(v.y) {} \
    operator tessera::Vec2() const {            \
        return {x, y};                          \
    }
// NOLINTEND
#include <imgui.h>

namespace tessera {

enum class Icon : std::uint8_t {
    None,
    Lasso,
    Box,
    Pan,
    Move,
    Replace,
    Add,
    Intersect,
    Subtract,
    AutoZoom,
    Labels,
    Lens,
    Inside,
    Into,
    Out,
    Curve,
    Compare,
    Home,
    Bookmark,
    Plus,
    Minus,
    More,
    Eye,
    EyeShut,
    Close,
    Up,
    Down,
    Folder,
    Pencil,
};

/// Draws the icon within `radius` of `centre`.
void draw_icon(ImDrawList& list, Icon icon, Vec2 centre, float radius, Color color);

struct MenuEntry {
    std::string path;
    std::string label;
    std::string keys;
    std::string help;
};

/// Takes down what menus offer, in place of showing them.
struct MenuListing {
    std::optional<MenuEntry> chosen;  ///< This one acts as if it were clicked.
    std::vector<MenuEntry> entries;
    std::vector<std::string> path;
    bool described = true;  ///< Whether a tip would now be about something other than the last entry.

    bool offer(const std::string& label, const char* keys, bool enabled);
};

/// The widgets and measures that all panels share. Lengths given to `px` are nominal pixels.
class Ui {
public:
    Palette palette = light_palette;
    float pixel = 1;
    ImFont* bold = nullptr;
    SpriteAtlas sprites;
    /// Where named things were in this frame, for tests that drive the window.
    std::map<std::string, Rect> landmarks;

    std::optional<MenuListing> listing;

    float px(float length) const { return std::round(length * pixel); }
    Vec2 px(float x, float y) const { return {px(x), px(y)}; }
    static Vec2 pointer() { return ImGui::GetIO().MousePos; }
    static Rect last_item() { return {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()}; }
    void mark(const std::string& name) { landmarks[name] = last_item(); }

    /// Starts a panel without a background. ImGui::End closes it. It scrolls only if `extra` asks for a scrollbar.
    void begin_panel(const char* name, const Rect& rect, Vec2 padding = Vec2(0), ImGuiWindowFlags extra = 0);
    /// Starts a centred dialog that blocks the rest; if true, ImGui::EndPopup closes it. `open` turns false on Escape.
    bool begin_dialog(const char* title, Vec2 nominal_size, bool& open);

    bool begin_menu(const char* label, bool enabled = true);
    void end_menu();
    void menu(const char* label, const std::function<void()>& items);
    /// A line of a menu in the program's own words, with its shortcut.
    bool command(const char* label, const char* keys = nullptr, bool checked = false, bool enabled = true);
    /// Escape closes the topmost menu. Call it before any panel.
    static void close_menu_on_escape();

    // The user's own words go through these: they handle every script, and take no "##" or "%" for markup.
    float width(const std::string& text, bool strong = false) const;
    void put(ImDrawList& list, Vec2 top_left, const std::string& text, Color color, float room = 1e9F,
             bool strong = false);
    void text(const std::string& words, std::optional<Color> color = {}, bool strong = false);
    void wrapped(const std::string& words, std::optional<Color> color = {});
    /// A line of a menu or list. `closes` says whether a click closes the popup that holds it.
    bool item(const std::string& words, bool checked = false, bool closes = true);
    /// A drop-down list. An empty choice reads as `none`. True if the choice changed.
    bool choose(const char* label, std::string& choice, const std::vector<std::string>& options,
                const char* none = "none");

    /// Repeats the text being typed under its field, where the field's font cannot show it. Call it after all panels.
    void echo_typing();

    void heading(const char* words);
    /// Explains the last widget after the pointer has rested on it.
    void tip(const std::string& words);
    /// A flat button with an icon, a label or both. `name` is its landmark.
    bool tool(const std::string& name, Icon icon, const std::string& label, bool on, const std::string& explanation);
    /// `primary` is the one that Enter presses.
    bool button(const char* label, bool primary = false, bool enabled = true);
    /// Lets the last widget, number `index` of its `kind`, be dragged. Returns the one that was dropped on it.
    static std::optional<std::size_t> reorder(const char* kind, std::size_t index);
    void image(ImDrawList& list, const std::shared_ptr<const Image>& picture, Vec2 top_left);
    /// Moves `position`, which runs from 0 to `total` - `visible`.
    void scrollbar(const char* id, const Rect& track, double& position, double visible, double total);

    /// Asks for another frame within this many seconds.
    void wake_in(double seconds) { next_frame = std::min(next_frame, seconds); }
    double next_frame = 0;

private:
    Font user_font(bool strong) const { return {13 * pixel, strong}; }
    Rect tip_owner_;
    double tip_since_ = 0;
    int tip_frame_ = 0;
};

}  // namespace tessera
