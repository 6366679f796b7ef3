#pragma once

#include <list>

#include "engine/plot/scene.hpp"
#include "engine/render/objects.hpp"

namespace tessera {

/// How finely links are drawn.
struct Detail {
    int pieces = 24;  ///< At most, for each link.
    bool smooth = true;
    float share = 1;  ///< Of the links; the sample is stable, and darker to make up for the rest.

    bool operator==(const Detail&) const = default;
};

/// Draws a scene's links and nodes. A plot is uploaded once; each frame of a roll only changes uniforms.
class NetworkRenderer {
public:
    NetworkRenderer();
    ~NetworkRenderer();

    /// Draws the appearance's link entries from `first` up to `last`.
    void draw_links(const Scene& scene, const Surface& surface, const Detail& detail, std::size_t first,
                    std::size_t last);
    /// At most `most` of the unselected nodes, and as many of the selected.
    void draw_nodes(const Scene& scene, const Surface& surface, std::size_t most = SIZE_MAX);
    /// Just these nodes.
    void draw_dots(const Scene& scene, const Surface& surface, const std::vector<Appearance::NodeEntry>& dots);

private:
    struct UploadedPlot {
        std::weak_ptr<const Placement> placement;
        ShaderArray nodes;
        ShaderArray spans;
        ShaderArray links;
        bool has_links = false;
    };

    const UploadedPlot& uploaded(const PlacementPtr& placement, bool with_links);
    void upload(const AppearancePtr& appearance);
    void draw_node_entries(const Scene& scene, const Surface& surface, std::size_t first, std::size_t count);
    void begin(Program& program, const Scene& scene, const Surface& surface);

    Program ribbons_;
    Program lines_;
    Program arrows_;
    Program dots_;
    Program polygons_;
    Program arms_;
    unsigned vertex_array_ = 0;
    std::list<UploadedPlot> plots_;
    std::weak_ptr<const Appearance> appearance_;
    ShaderArray node_entries_;
    ShaderArray link_entries_;
    ShaderArray link_colors_;
};

}  // namespace tessera
