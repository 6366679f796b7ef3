#pragma once

#include "app/panels/control_menu.hpp"
#include "app/panels/note_editor.hpp"
#include "app/panels/plot_gestures.hpp"
#include "app/panels/plot_menus.hpp"
#include "engine/plot/preparer.hpp"

namespace tessera {

/// The main plot: it follows the exploration by rolls and zooms, and draws what the pointer does over it.
class PlotPanel {
public:
    void show(Desk& desk, const Rect& rect);
    /// Null before the first picture.
    const Scene* scene() const { return scene_ ? &*scene_ : nullptr; }
    bool in_motion() const { return in_motion_; }
    bool at_rest() const { return at_rest_; }

private:
    /// Whether the scene's nodes and links are the exploration's.
    bool scene_fits(const Exploration& exploration) const {
        return scene_ && scene_->stage.to->structure == exploration.network.structure;
    }
    void follow_exploration(Desk& desk);
    /// What can be drawn of `wanted` without keeping the window waiting.
    std::optional<Exploration> drawable(Desk& desk, const Exploration& wanted, Page page);
    /// Brings the picture up to date. Returns where the lens is, if the pointer holds it.
    std::optional<Vec2> update(Desk& desk, const Exploration& shown, const Rect& rect, Page page, bool hovered);
    void draw_overlay(Desk& desk, const Rect& rect, std::optional<Vec2> lens);
    SceneRequest next_request(Desk& desk, const Exploration& shown, Page page);
    void refresh_picture(Desk& desk, const Exploration& shown, const SceneRequest& request);
    void draw_pointer_marks(Desk& desk, Drawing& overlay, const Rect& rect, std::optional<Vec2> lens);
    void draw_pulse(Desk& desk, Drawing& overlay);

    Preparer preparer_;
    std::optional<Scene> scene_;
    SceneRequest request_;
    Exploration drawn_;
    Zoom zoom_ = whole_plot;
    bool in_motion_ = false;
    bool at_rest_ = false;

    /// Where marks glide from when the same plot is laid out anew, as when its layout arrives or its scale changes.
    PlacementPtr glide_from_;
    float glide_progress_ = 0;
    std::optional<std::tuple<PlacementPtr, std::vector<Layer>, Zoom>> auto_zoom_;
    std::shared_ptr<const Members> pulsed_;
    double pulse_start_ = -10;

    NoteEditor notes_;
    PlotGestures gestures_;
    ControlMenu control_menu_;
    PlotMenus menus_;
};

}  // namespace tessera
