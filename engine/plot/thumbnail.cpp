#include "engine/plot/thumbnail.hpp"

#include <algorithm>

#include "engine/plot/appearance.hpp"

namespace tessera {
namespace {

/// Sums of ink, with a border of one pixel so that no write needs a check.
class InkGrid {
public:
    explicit InkGrid(int size) : size_(size), stride_(size + 2), ink_(static_cast<std::size_t>(stride_) * stride_) {}

    Vec2 point(float x, float y) const { return Vec2(x, 1 - y) * static_cast<float>(size_ - 2) + 1.5F; }
    float at(int x, int y) const { return ink_[static_cast<std::size_t>(y + 1) * stride_ + x + 1]; }

    void add(Vec2 point, float amount) {
        point = glm::clamp(point, 0.F, static_cast<float>(size_) + 0.99F);
        const glm::ivec2 cell(point);
        const Vec2 part = point - Vec2(cell);
        float* ink = &ink_[static_cast<std::size_t>(cell.y) * stride_ + cell.x];
        ink[0] += amount * (1 - part.x) * (1 - part.y);
        ink[1] += amount * part.x * (1 - part.y);
        ink[stride_] += amount * (1 - part.x) * part.y;
        ink[stride_ + 1] += amount * part.x * part.y;
    }

private:
    int size_;
    int stride_;
    std::vector<float> ink_;
};

/// Calls `visit(x, y, coverage)` for the pixels of a smooth dot.
template <class Visit>
void each_dot_pixel(float x, float y, int size, float radius, Visit visit) {
    const Vec2 centre = Vec2(x, 1 - y) * static_cast<float>(size - 2) + 0.5F;
    const glm::ivec2 low = glm::max(glm::ivec2(glm::ceil(centre - radius - 0.5F)), 0);
    const glm::ivec2 high = glm::min(glm::ivec2(centre + radius + 0.5F), size - 1);
    for (int row = low.y; row <= high.y; ++row) {
        for (int column = low.x; column <= high.x; ++column) {
            const float coverage = radius + 0.5F - glm::distance(Vec2(column, row), centre);
            if (coverage > 0) visit(column, row, std::min(coverage, 1.F));
        }
    }
}

float dot_radius(int size, std::size_t count) {
    return std::clamp(0.13F * static_cast<float>(size) / std::pow(static_cast<float>(count) + 30, 0.42F), 0.4F, 3.5F);
}

/// `top` over `bottom`, where either may be translucent.
Color over(Color top, Color bottom) {
    const float opacity = top.a + bottom.a * (1 - top.a / 255.F);
    Color result = blend(bottom, top, opacity > 0 ? top.a / opacity : 0);
    result.a = static_cast<std::uint8_t>(opacity);
    return result;
}

}  // namespace

Image network_thumbnail(const Network& network, const Axis& x, const Axis& y, int size, const Palette& palette) {
    const auto side = static_cast<std::size_t>(size);
    InkGrid links(size);
    float total = 0;
    for (std::size_t index = 0; index < network.link_count(); index += network.link_count() / (60 * side) + 1) {
        const auto end = [&](NodeIndex node) {
            return links.point(x.of_links() ? x.link_places[index] : x.places[node],
                               y.of_links() ? y.link_places[index] : y.places[node]);
        };
        const Vec2 start = end(network.links()[index].source);
        const Vec2 chord = end(network.links()[index].target) - start;
        const Vec2 bulge = &x == &y ? Vec2(-std::abs(chord.x)) : Vec2(0);
        const float length = glm::length(chord);
        const float steps = std::ceil(length);
        for (float step = 0.5F; step < steps; ++step) {
            const float t = step / steps;
            links.add(start + chord * t + bulge * (t * (1 - t)), length / steps);
        }
        total += length;
    }
    const std::size_t stride = network.node_count() / (150 * side) + 1;
    const float radius = dot_radius(size, network.node_count());
    std::vector<float> dots(side * side);
    for (std::size_t node = 0; node < network.node_count(); node += stride) {
        each_dot_pixel(x.places[node], y.places[node], size, radius,
                       [&](int column, int row, float coverage) { dots[row * side + column] += coverage; });
    }

    // Half of the full tone is reached at a count that follows the plot's own density.
    const float link_midtone = 1.2F + 2 * total / static_cast<float>(side * side);
    const float dot_midtone =
        0.35F + 2.2F * static_cast<float>(network.node_count()) / static_cast<float>(stride * side * side);
    Image image(size, size);
    for (int row = 0; row < size; ++row) {
        for (int column = 0; column < size; ++column) {
            const float link = links.at(column, row);
            const float dot = dots[row * side + column];
            image.at(column, row) = over(palette.node.faded(dot / (dot + dot_midtone)),
                                         palette.link.faded(0.62F * link / (link + link_midtone)));
        }
    }
    return image;
}

SelectionDots::SelectionDots(const std::vector<Layer>& layers, std::size_t node_count) {
    const std::vector<Color> colors = layer_colors(layers, Domain::Nodes, node_count);
    const auto selected =
        static_cast<std::size_t>(std::ranges::count_if(colors, [](Color color) { return color.a != 0; }));
    std::size_t seen = 0;
    for (NodeIndex node = 0; node < node_count; ++node) {
        if (colors[node].a != 0 && seen++ % (selected / 3000 + 1) == 0) dots.emplace_back(node, colors[node]);
    }
}

Image selection_thumbnail(const SelectionDots& selection, const Axis& x, const Axis& y, int size) {
    Image image(size, size);
    // A selection of a few must still be seen.
    const float radius =
        std::max(dot_radius(size, x.places.size()) * 1.1F,
                 std::min(0.05F * float(size), 3.F) / std::pow(float(selection.dots.size()) + 1, 0.25F));
    const std::size_t stride = selection.dots.size() / (2 * image.pixels.size() + 200) + 1;
    for (std::size_t i = 0; i < selection.dots.size(); i += stride) {
        const auto& [node, color] = selection.dots[i];
        each_dot_pixel(x.places[node], y.places[node], size, radius,
                       [&, dot = color](int column, int row, float coverage) {
                           image.at(column, row) = over(dot.faded(coverage), image.at(column, row));
                       });
    }
    return image;
}

void paste(Image& image, const Image& top, int left, int upper, bool mirrored, float opacity) {
    const auto scale = static_cast<int>(opacity * 256);
    for (int y = std::max(0, -upper); y < std::min(top.height, image.height - upper); ++y) {
        for (int x = std::max(0, -left); x < std::min(top.width, image.width - left); ++x) {
            const Color color = mirrored ? top.at(top.width - 1 - y, top.height - 1 - x) : top.at(x, y);
            Color& pixel = image.at(left + x, upper + y);
            const int share = color.a * scale / 256;
            const auto mix = [share](int below, int above) {
                return static_cast<std::uint8_t>(below + (above - below) * share / 255);
            };
            pixel = {mix(pixel.r, color.r), mix(pixel.g, color.g), mix(pixel.b, color.b), pixel.a};
        }
    }
}

void draw_thumbnail(Drawing& drawing, const Rect& rect, const Network& network, const SelectionDots& selection,
                    const Axis& x, const Axis& y, std::size_t most, const Palette& palette) {
    const auto at = [&](float across, float up) { return rect.low + 1.F + Vec2(across, 1 - up) * (rect.size() - 2.F); };
    const auto stride = [&](std::size_t count) { return (std::max<std::size_t>(count, 1) - 1) / most + 1; };
    const float side = rect.size().x;
    const float dimmed = selection.dots.empty() ? 1 : 0.6F;
    const float opacity = std::min(0.6F * std::pow(side / float(std::min(network.link_count(), most) + 1), 0.7F), 0.3F);
    for (std::size_t link = 0; link < network.link_count(); link += stride(network.link_count())) {
        const auto end = [&](NodeIndex node) {
            return at(x.of_links() ? x.link_places[link] : x.places[node],
                      y.of_links() ? y.link_places[link] : y.places[node]);
        };
        drawing.add(Path{{end(network.links()[link].source), end(network.links()[link].target)},
                         palette.link.faded(opacity * dimmed),
                         std::min(side / 40, 1.F)});
    }
    const float radius = dot_radius(static_cast<int>(side), network.node_count());
    for (std::size_t node = 0; node < network.node_count(); node += stride(network.node_count())) {
        drawing.add(Disc{at(x.places[node], y.places[node]), radius, palette.node.faded(0.7F * dimmed)});
    }
    for (std::size_t i = 0; i < selection.dots.size(); i += stride(selection.dots.size())) {
        const auto& [node, color] = selection.dots[i];
        drawing.add(Disc{at(x.places[node], y.places[node]), 1.2F * radius, color});
    }
}

Image whole_thumbnail(const Network& network, const std::vector<Layer>& layers, const Axis& x, const Axis& y, int size,
                      const Palette& palette) {
    const SelectionDots selection(layers, network.node_count());
    Image image(size, size, palette.paper);
    paste(image, network_thumbnail(network, x, y, size, palette), 0, 0, false, selection.dots.empty() ? 1 : 0.6F);
    paste(image, selection_thumbnail(selection, x, y, size), 0, 0);
    return image;
}

}  // namespace tessera
