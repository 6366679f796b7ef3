#include "engine/render/sprites.hpp"

#include <utility>

#include "engine/plot/typeset.hpp"

namespace tessera {

SpriteAtlas::SpriteAtlas() {
    texture_.resize(1, 1);
}

std::optional<SpriteAtlas::Entry> SpriteAtlas::label(const Label& label, bool halo) {
    const float looks[] = {label.font.size, float(label.font.bold), label.anchor.x,
                           label.anchor.y,  label.degrees,          float(halo)};
    const std::string key = std::string(reinterpret_cast<const char*>(looks), sizeof looks) + label.text;
    if (const auto held = labels_.find(key); held != labels_.end()) return held->second;
    const Sprite sprite = rasterise(label, halo);
    const auto entry = store(sprite.image, sprite.offset);
    if (entry) labels_[key] = *entry;
    return entry;
}

std::optional<SpriteAtlas::Entry> SpriteAtlas::image(const std::shared_ptr<const Image>& image) {
    if (const auto held = images_.find(image); held != images_.end()) return held->second;
    const auto entry = store(*image, Vec2(0));
    if (entry) images_[image] = *entry;
    return entry;
}

std::optional<SpriteAtlas::Entry> SpriteAtlas::store(const Image& image, Vec2 offset) {
    // Making room takes long on a software rasteriser, and the panels' atlas may never need any.
    if (!std::exchange(has_room_, true)) texture_.resize(side, side);
    const Vec2 size(image.width, image.height);
    if (next_.x + size.x > side) {
        next_ = {0, next_.y + shelf_height_};
        shelf_height_ = 0;
    }
    if (size.x > side || next_.y + size.y > side) return std::nullopt;
    const Entry entry{{next_, next_ + size}, offset};
    texture_.write(static_cast<int>(next_.x), static_cast<int>(next_.y), image);
    next_.x += size.x;
    shelf_height_ = std::max(shelf_height_, size.y);
    return entry;
}

void SpriteAtlas::clear() {
    labels_.clear();
    images_.clear();
    next_ = Vec2(0);
    shelf_height_ = 0;
}

}  // namespace tessera
