#pragma once

#include "app/panels/settings.hpp"
#include "app/panels/tabs.hpp"
#include "app/panels/ui.hpp"
#include "engine/explore/explain.hpp"
#include "engine/plot/matrix.hpp"
#include "engine/plot/navigator.hpp"
#include "engine/render/scene_renderer.hpp"

namespace tessera {

/// Letters and digits are their upper-case ASCII codes; the rest have GLFW's numbers.
enum Key : int {
    key_space = 32,
    key_escape = 256,
    key_enter,
    key_tab,
    key_backspace,
    key_insert,
    key_delete,
    key_right,
    key_left,
    key_down,
    key_up,
    key_page_up,
    key_page_down,
    key_home,
    key_end,
    key_pause = 284,
    key_f1 = 290,
    key_f5 = 294,
};

struct KeyPress {
    int key = 0;
    bool control = false;
    bool shift = false;
};

/// What happened since the last frame, beyond what ImGui tracks.
struct FrameInput {
    std::vector<KeyPress> keys;
    std::vector<Vec2> trail;  ///< Every place that the pointer passed, so that a lasso is smooth at any frame rate.
    std::vector<std::string> dropped;
    bool close_asked = false;
};

enum class Tool : std::uint8_t { Lasso, Box, Pan, Move, Draw };

/// What panels show each other while the pointer rests on something. None of it is part of the exploration.
struct Hover {
    std::optional<NodeIndex> node;
    std::optional<LinkIndex> link;
    bool from_table = false;
    std::optional<Action> preview;  ///< The main plot shows what it would do.
    std::optional<std::vector<NodeIndex>> under_lens;

    bool operator==(const Hover&) const = default;
};

/// Where the speaker is in the story.
struct Talk {
    bool presenting = false;
    bool broken_off = false;
    bool start_asked = false;
    bool pointing = false;  ///< The pointer has moved lately; at rest it must not mark anything.
    std::size_t moment = 0;
};

/// Caches and motion that belong to one open document.
struct Views {
    Plotter plotter;
    Matrix matrix;
    Navigator navigator;
    /// Of the active layer, while the Explain tab shows it.
    std::shared_ptr<const Explanation> explanation;
};

/// What all panels work with. They read `now`, and change it only by dispatching actions.
class Desk {
public:
    Desk(std::uint64_t seed, std::function<void()> wake) : tabs(seed, std::move(wake)) {}

    Ui ui;
    SceneRenderer renderer;
    Surface screen;
    Settings settings;
    FrameInput input;
    Views views;
    Tool tool = Tool::Lasso;
    PickMode mode = PickMode::Replace;
    Talk talk;
    /// A "note" or "caption" action that waits for its text, and the text to start from.
    std::optional<std::pair<Action, std::string>> text_wanted;

    std::optional<Domain> rows_wanted;  ///< A table asks for the dialog that adds nodes or links.

    /// The exploration as this frame began; dispatching does not pull it from under a panel.
    Exploration now;
    Hover hover;       ///< As the last frame left it.
    Hover next_hover;  ///< As this frame leaves it.

    Tabs tabs;
    /// The document in sight.
    Workbench& work() { return tabs.current(); }
    const Workbench& work() const { return tabs.current(); }

    /// Brings `now` up to date. Hovers do not outlive the nodes and links that they point at.
    void catch_up();
    bool dispatch(const Action& action);
    /// Dispatches an action that picks into the active layer, in the mode that the toolbar and modifier keys give.
    void select(Action action);
    /// Whether starting a selection afresh may overwrite the active layer. Not if that is hidden, or one of a set,
    /// such as the communities, that the user has not chosen from.
    bool may_replace_layer() const;
    /// Shift adds, Ctrl intersects, and Alt or Ctrl+Shift subtracts; otherwise the toolbar decides.
    PickMode held_mode() const;
    /// Rolls through each plot in turn; for undo it is one step.
    void go_along(const std::vector<PlotKey>& path);
    void go_to(const PlotKey& key) { go_along({key}); }
    void jump_to(const PlotKey& key);
    /// Whether the key went down in this frame, while no text field, menu or dialog wants it.
    bool pressed(int key, bool control = false, bool shift = false) const;
    bool keys_free() const;

    void paint(const Drawing& drawing, Vec2 origin, const Rect& bounds) {
        renderer.painter().paint(drawing, screen, origin, bounds);
    }
};

Action plot_action(const PlotKey& key);

}  // namespace tessera
