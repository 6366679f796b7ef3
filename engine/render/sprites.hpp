#pragma once

#include <unordered_map>

#include "engine/render/objects.hpp"

namespace tessera {

/// Texts and small pictures, kept in one texture so that each is rasterised and uploaded once.
class SpriteAtlas {
public:
    static constexpr int side = 2048;

    struct Entry {
        Rect texels;
        Vec2 offset{0};  ///< From a label's `at` to its top left.
    };

    SpriteAtlas();
    unsigned texture() const { return texture_.id(); }

    /// Nothing if there is no room: draw what uses the atlas, `clear` it, and ask again.
    std::optional<Entry> label(const Label& label, bool halo);
    std::optional<Entry> image(const std::shared_ptr<const Image>& image);
    bool crowded() const { return next_.y > side * 0.7F; }
    void clear();

private:
    std::optional<Entry> store(const Image& image, Vec2 offset);

    Texture texture_;
    bool has_room_ = false;
    std::unordered_map<std::string, Entry> labels_;
    std::map<std::shared_ptr<const Image>, Entry> images_;
    Vec2 next_{0};
    float shelf_height_ = 0;
};

}  // namespace tessera
