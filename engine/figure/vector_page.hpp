#pragma once

#include "engine/plot/scene.hpp"

namespace tessera {

/// A page of vector marks. `add_scene` says what goes on it, and each format says how.
class VectorPage {
public:
    virtual ~VectorPage() = default;

    virtual void add(const Path& path) = 0;
    virtual void add(const Disc& disc) = 0;
    virtual void add(const Label& label) = 0;
    virtual void add(const Picture& picture) = 0;
    virtual void add(const Clip& clip) = 0;
    virtual void add_link(const motion::Curve& curve, Color start, Color end, float width) = 0;
    /// The dot has a rim of the given width and colour; `arms` are strokes in its own colour.
    virtual void add_node(const std::string& id, const Disc& dot, float rim, Color rim_color,
                          const std::vector<Path>& arms) = 0;
    /// Names what follows, for editors. Ends any clip.
    virtual void begin_group(std::string_view name) = 0;
    /// The file's bytes.
    virtual std::string finish() = 0;

    void add_all(const Drawing& drawing);
    void add_scene(const Scene& scene);
};

std::unique_ptr<VectorPage> svg_page(Vec2 size, Color paper);
std::unique_ptr<VectorPage> pdf_page(Vec2 size, Color paper);

std::string png_bytes(const Image& image);

}  // namespace tessera
