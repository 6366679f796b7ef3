#pragma once

#include "engine/plot/ink.hpp"
#include "engine/plot/scene.hpp"

namespace tessera {

/// What stands in a traced scene for its links and nodes.
struct Shading {
    Drawing drawing;                          ///< The shaded picture, and selected links if they are few.
    std::vector<Appearance::NodeEntry> dots;  ///< The nodes in sight that are few enough to be drawn as marks.
    std::size_t first_ribbon = 0;             ///< The link entries from here on are left to the caller.
};

/// Counts how often a scene's links and nodes cover each pixel, and turns the counts into tones. Where blending
/// saturates after a few dozen links, this tells a hundred from a thousand. It works on the processor, which for
/// thin lines is many times as fast as a software rasteriser.
class Density {
public:
    enum class Grain { Fine, Coarse };

    /// Starts afresh. The functions below take the same scene.
    void begin(const Scene& scene, Grain grain);
    void add_nodes(const Scene& scene);
    /// Goes on for about this long, and at most up to `share` of the unselected links.
    void add_links(const Scene& scene, double seconds, float share = 1);
    /// The share of the links that are in. They are a fair sample, and count for the rest too.
    float share() const;
    Shading shading(const Scene& scene);

private:
    /// Unselected and selected marks have a field each.
    struct Stratum {
        InkField ink;
        Color color;  ///< Unless the ink is coloured.
        std::size_t first = 0;
        std::size_t count = 0;
        std::size_t done = 0;
    };

    void trace_links(const Scene& scene, Stratum& stratum, double seconds, std::size_t goal);
    void trace_link(const Scene& scene, InkField& ink, std::size_t sheet, std::size_t entry) const;
    void stamp_node(const Scene& scene, std::size_t sheet, NodeIndex node);
    void choose_dots(const Scene& scene);
    Vec2 in_cells(Vec2 point) const { return (point - area_.low) * (1 / cell_); }

    Rect area_;
    float cell_ = 1;  ///< In pixels.
    glm::ivec2 size_{0};
    std::size_t sheets_ = 1;
    std::array<Stratum, 2> links_;
    std::array<Stratum, 2> nodes_;
    std::vector<Appearance::NodeEntry> dots_;
};

/// With every link, and the nodes unless the caller draws them itself.
Shading whole_shading(const Scene& scene, bool with_nodes = true);

}  // namespace tessera
