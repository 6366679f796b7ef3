#pragma once

#include <list>

#include "engine/render/objects.hpp"

#include "engine/render/sprites.hpp"

namespace tessera {

/// Puts a Drawing on a surface.
class Painter {
public:
    Painter();
    ~Painter();

    /// With the drawing's origin at `origin`, and nothing outside `bounds`.
    void paint(const Drawing& drawing, const Surface& surface, Vec2 origin = Vec2(0),
               std::optional<Rect> bounds = std::nullopt);

private:
    struct Vertex {
        Vec2 point;
        Vec3 edge;  ///< See flat.frag.
        Color color;
    };
    struct HeldPicture {
        std::weak_ptr<const Image> image;
        Texture texture;
    };

    void add(const Path& path);
    void add(const Disc& disc);
    void add(const Label& label);
    void add(const Picture& picture);
    void add(const Clip& clip);
    void add_quad(const Rect& rect, const Rect& edges, float limit, Color color);
    /// Draws what is waiting if it needs another texture than what follows. 0 is none.
    void switch_to(unsigned texture);
    void flush() { flush(texture_ != 0 ? textured_ : plain_); }
    void flush(Program& program);

    Program plain_;
    Program textured_;
    Program enlarged_;
    SpriteAtlas atlas_;
    std::list<HeldPicture> pictures_;
    unsigned vertex_array_ = 0;
    unsigned vertex_buffer_ = 0;

    std::vector<Vertex> waiting_;
    unsigned texture_ = 0;
    Surface surface_;
    Vec2 origin_{0};
    Rect bounds_;
};

}  // namespace tessera
