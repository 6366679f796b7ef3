#include "engine/render/painter.hpp"

#include <glad/gl.h>

#include <algorithm>

#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

Vec2 unit_normal(Vec2 from, Vec2 to) {
    const Vec2 along = to - from;
    return Vec2(-along.y, along.x) / (glm::length(along) + 1e-6F);
}

}  // namespace

Painter::Painter()
    : plain_({"flat.vert"}, "flat.frag", "PLAIN"),
      textured_({"flat.vert"}, "flat.frag", "TEXTURED"),
      enlarged_({"flat.vert"}, "flat.frag", "ENLARGED") {
    glGenVertexArrays(1, &vertex_array_);
    glGenBuffers(1, &vertex_buffer_);
    glBindVertexArray(vertex_array_);
    glBindBuffer(GL_ARRAY_BUFFER, vertex_buffer_);
    const auto offset = [](std::size_t bytes) { return reinterpret_cast<const void*>(bytes); };
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, sizeof(Vertex), offset(offsetof(Vertex, point)));
    glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), offset(offsetof(Vertex, edge)));
    glVertexAttribPointer(2, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(Vertex), offset(offsetof(Vertex, color)));
    for (GLuint attribute = 0; attribute < 3; ++attribute) glEnableVertexAttribArray(attribute);
}

Painter::~Painter() {
    glDeleteVertexArrays(1, &vertex_array_);
    glDeleteBuffers(1, &vertex_buffer_);
}

void Painter::paint(const Drawing& drawing, const Surface& surface, Vec2 origin, std::optional<Rect> bounds) {
    surface_ = surface;
    origin_ = origin;
    bounds_ = bounds.value_or(Rect{Vec2(0), surface.size});
    pictures_.remove_if([](const HeldPicture& held) { return held.image.expired(); });
    surface.begin();
    surface.clip(bounds_);
    for (const auto& mark : drawing.marks) std::visit([this](const auto& one) { add(one); }, mark);
    flush();
    surface.clip(std::nullopt);
}

void Painter::add(const Path& path) {
    const std::vector<Vec2>& points = path.points;
    const std::size_t count = points.size();
    switch_to(0);
    for (std::size_t i = 2; path.fill.a != 0 && i < count; ++i) {
        for (const Vec2 point : {points[0], points[i - 1], points[i]})
            waiting_.push_back({point, {0, 0, 1}, path.fill});
    }
    if (path.stroke.a == 0 || count < 2) return;

    const float reach = path.width / 2 + 0.5F;
    const auto mitre = [&](std::size_t i) {
        const Vec2 before = unit_normal(points[i > 0 ? i - 1 : path.closed ? count - 1 : 0], points[i]);
        const Vec2 after = unit_normal(points[i], points[i + 1 < count ? i + 1 : path.closed ? 0 : i]);
        return (before + after) * (reach / std::max(1 + glm::dot(before, after), 0.5F));
    };
    Vec2 start = mitre(0);
    for (std::size_t i = 1; i < count + path.closed; ++i) {
        const Vec2 end = mitre(i % count);
        const Vertex corners[] = {{points[i - 1] - start, {-reach, 0, reach}, path.stroke},
                                  {points[i - 1] + start, {reach, 0, reach}, path.stroke},
                                  {points[i % count] - end, {-reach, 0, reach}, path.stroke},
                                  {points[i % count] + end, {reach, 0, reach}, path.stroke}};
        for (const int corner : {0, 1, 2, 1, 3, 2}) waiting_.push_back(corners[corner]);
        start = end;
    }
}

void Painter::add(const Disc& disc) {
    switch_to(0);
    const float reach = disc.radius + 0.5F;
    add_quad({disc.centre - reach, disc.centre + reach}, {Vec2(-reach), Vec2(reach)}, reach, disc.fill);
}

void Painter::add(const Label& label) {
    switch_to(atlas_.texture());
    for (const bool halo : {true, false}) {
        const Color color = halo ? label.halo : label.color;
        if (color.a == 0 || label.text.empty()) continue;
        auto sprite = atlas_.label(label, halo);
        if (!sprite) {
            flush();
            atlas_.clear();
            sprite = atlas_.label(label, halo);
        }
        if (!sprite) {
            // Too large for the atlas, as in a poster.
            Sprite large = rasterise(label, halo);
            for (Color& pixel : large.image.pixels) pixel = color.faded(pixel.a / 255.F);
            add(Picture{glm::round(label.at) + large.offset, std::make_shared<const Image>(std::move(large.image))});
            switch_to(atlas_.texture());
            continue;
        }
        const Vec2 corner = glm::round(label.at) + sprite->offset;
        add_quad({corner, corner + sprite->texels.size()}, sprite->texels, 0, color);
    }
}

void Painter::add(const Picture& picture) {
    flush();
    auto held = std::ranges::find(pictures_, picture.image, [](const HeldPicture& one) { return one.image.lock(); });
    if (held == pictures_.end()) {
        held = pictures_.emplace(pictures_.end());
        held->image = picture.image;
        held->texture.resize(picture.image->width, picture.image->height, picture.image->pixels.data());
    }
    switch_to(held->texture.id());
    const Vec2 size(picture.image->width, picture.image->height);
    const Rect rect{glm::round(picture.at), glm::round(picture.at) + size * picture.scale};
    if (picture.scale == 1) return add_quad(rect, {Vec2(0), size}, 0, rgb(0xFFFFFF));
    held->texture.smooth();
    add_quad(rect, {Vec2(0), Vec2(1)}, 0, rgb(0xFFFFFF));
    flush(enlarged_);
}

void Painter::add(const Clip& clip) {
    flush();
    surface_.clip(clip.rect ? clip.rect->moved(origin_).within(bounds_) : bounds_);
}

void Painter::add_quad(const Rect& rect, const Rect& edges, float limit, Color color) {
    for (const Vec2 corner : {Vec2(0, 0), Vec2(1, 0), Vec2(1, 1), Vec2(0, 0), Vec2(1, 1), Vec2(0, 1)}) {
        waiting_.push_back(
            {glm::mix(rect.low, rect.high, corner), {glm::mix(edges.low, edges.high, corner), limit}, color});
    }
}

void Painter::switch_to(unsigned texture) {
    if (texture != texture_) flush();
    texture_ = texture;
}

void Painter::flush(Program& program) {
    if (waiting_.empty()) return;
    for (Vertex& vertex : waiting_) vertex.point += origin_;
    program.use();
    program.set("page", surface_.size);
    glBindTexture(GL_TEXTURE_2D, texture_);
    glBindVertexArray(vertex_array_);
    glBindBuffer(GL_ARRAY_BUFFER, vertex_buffer_);
    glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(waiting_.size() * sizeof(Vertex)), waiting_.data(), GL_STREAM_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, GLsizei(waiting_.size()));
    waiting_.clear();
}

}  // namespace tessera
