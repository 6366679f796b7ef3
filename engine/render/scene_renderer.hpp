#pragma once

#include "engine/plot/density.hpp"
#include "engine/render/network_renderer.hpp"
#include "engine/render/painter.hpp"

namespace tessera {

/// Chooses how much detail frames in motion can afford. It gives up pieces, then smoothing, then links.
class FrameBudget {
public:
    /// `cost` is in units of one short link at full detail.
    Detail detail(std::size_t links, float cost) const;
    void record(const Detail& detail, float cost, double seconds);
    /// The time that full detail would take.
    double full_seconds(float cost) const { return seconds_per_cost_ * cost; }

private:
    double seconds_per_cost_ = 4e-6;  ///< A software rasteriser's, until a frame has been measured.
};

/// Draws scenes into a cached layer: in motion within a budget, and at rest bit by bit until everything is there.
class SceneRenderer {
public:
    /// Everything, at once.
    const Surface& draw_whole(const Scene& scene);
    /// Everything in one part of the page, which may be larger than any surface. A traced scene's `shading` is
    /// the same for all parts, so a caller with several should pass it.
    const Surface& draw_part(Scene scene, const Rect& part, const Shading* shading = nullptr);
    /// As much as fits in a frame. During one motion the detail only ever drops, so nothing flickers.
    void draw_quickly(const Scene& scene, bool in_motion);
    /// Goes on toward the full picture of the scene last drawn; it replaces the quick one when complete.
    void refine(const Scene& scene);

    bool finished() const { return finished_; }
    /// The share of links in the picture that is shown.
    float share_shown() const { return finished_ ? 1 : detail_.share; }
    const Surface& picture() const { return canvases_[shown_].surface(); }
    Painter& painter() { return painter_; }

private:
    const Surface& start(const Scene& scene, int canvas);
    void complete(const Scene& scene, const Surface& surface, std::size_t most_nodes = SIZE_MAX);
    void show_density(const Scene& scene);
    void shade_quickly(const Scene& scene, bool in_motion);
    void refine_shading(const Scene& scene);

    Painter painter_;
    NetworkRenderer network_;
    FrameBudget budget_;
    Canvas canvases_[2];
    int shown_ = 0;
    Detail detail_;
    bool was_in_motion_ = false;
    bool finished_ = false;
    std::size_t links_refined_ = 0;

    Density density_;
    bool density_is_fine_ = false;
    double showing_seconds_ = 0.008;  ///< What it lately took to turn the counts into a picture.
    float quick_share_ = 1;           ///< What the last quick picture of a dense scene had time for.
};

}  // namespace tessera
