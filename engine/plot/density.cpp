#include "engine/plot/density.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>

#include "analysis/graph/parallel.hpp"

namespace tessera {
namespace {

constexpr std::size_t most_dots = 5000;
constexpr std::size_t most_stroked_links = 199;  ///< So few selected links are drawn wider.

/// Calls `work(sheet, begin, end)` for runs of the indices from `first` to `last`, in all threads, until the time is
/// up. Returns how far it got, which is at least one run.
template <class Work>
std::size_t share_out(std::size_t sheets, std::size_t first, std::size_t last, double seconds, Work work) {
    constexpr std::size_t run = 512;
    const auto start = std::chrono::steady_clock::now();
    const auto in_time = [&] {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() < seconds;
    };
    std::atomic<std::size_t> next = first;
    parallel_for(sheets, 1, [&](std::size_t sheet, std::size_t) {
        while (next == first || in_time()) {
            const std::size_t begin = next.fetch_add(run);
            if (begin >= last) return;
            work(sheet, begin, std::min(begin + run, last));
        }
    });
    return std::max(first, std::min<std::size_t>(next, last));
}

/// How one kind of mark turns from coverings to colour.
struct Shade {
    float lone;       ///< See ToneCurve.
    float least_top;  ///< Likewise.
    float opaque_at;  ///< The tone from which it hides what is under it,
    float deepening;  ///< and how far it then goes on toward the palette's ink.
    float opacity = 1;
};

/// For a number of coverings: how far the colour goes toward the palette's ink, and its opacity.
using Response = std::function<Vec2(float)>;

Response toned(std::vector<float> block_means, float scale, const Shade& shade) {
    for (float& mean : block_means) mean *= scale;
    return [=, curve = ToneCurve(std::move(block_means), shade.lone, shade.least_top)](float coverings) {
        const float tone = curve(coverings * scale);
        return Vec2(shade.deepening * glm::smoothstep(0.6F * shade.opaque_at, 1.1F, tone),
                    shade.opacity * std::min(tone / shade.opaque_at, 1.F));
    };
}

/// What drawing each link over the last comes to.
Response blended(float opacity, float width) {
    return [=](float coverings) {
        const float layers = coverings * width;
        return Vec2(0, layers < 1 ? opacity * layers : 1 - std::pow(1 - opacity, layers));
    };
}

/// A field with the colour for each sum, ready to be laid over a picture.
class Wash {
public:
    Wash(const InkField& ink, Color color, Color deepest, const Response& response)
        : ink_(ink), deepest_(deepest.r, deepest.g, deepest.b) {
        for (std::uint32_t step = 0; step < steps; ++step) {
            const Vec2 look = response(std::bit_cast<float>((step + first_step) << step_bits) / InkField::unit);
            table_[step] = ink.colored()
                               ? Vec4(look.x, 0, 0, look.y)
                               : Vec4(glm::mix(Vec3(color.r, color.g, color.b), deepest_, look.x), 1) * look.y;
            colors_[step] = blend(color, deepest, look.x).faded(look.y);
        }
    }

    /// Whether it is plain enough for `paint`, which is faster than laying it over nothing.
    bool plain() const { return !ink_.colored(); }
    void paint(std::span<Color> row, int y) const {
        for (int x = 0; x < std::ssize(row); ++x) {
            if (const std::uint32_t sum = ink_.sum(x, y)) row[x] = colors_[step_of(sum)];
        }
    }

    /// Colours in `row` are multiplied by their opacity.
    void lay_over(std::span<Vec4> row, int y) const {
        for (int x = 0; x < std::ssize(row); ++x) {
            const std::uint32_t sum = ink_.sum(x, y);
            if (sum == 0) continue;
            Vec4 top = table_[step_of(sum)];
            if (ink_.colored()) {
                const Color own = ink_.color(x, y);
                top = Vec4(glm::mix(Vec3(own.r, own.g, own.b), deepest_, 0.5F * top.x), 1) * top.w;
            }
            row[x] = top + row[x] * (1 - top.w);
        }
    }

private:
    // A float's leading bits are a logarithm: 32 steps for each doubling.
    static constexpr std::uint32_t step_bits = 18;
    static constexpr std::uint32_t first_step = std::bit_cast<std::uint32_t>(1.F) >> step_bits;
    static constexpr std::uint32_t steps = 32 * 32 + 1;
    static std::uint32_t step_of(std::uint32_t sum) {
        return (std::bit_cast<std::uint32_t>(static_cast<float>(sum)) >> step_bits) - first_step;
    }

    const InkField& ink_;
    Vec3 deepest_;
    std::array<Vec4, steps> table_;
    std::array<Color, steps> colors_;
};

/// `blank` is the colour of transparent pixels, which shows where the picture is enlarged.
Image washed(glm::ivec2 size, const std::vector<Wash>& washes, Color blank) {
    Image image(size.x, size.y, blank.faded(0));
    parallel_for(size.y, 32, [&](std::size_t begin, std::size_t end) {
        std::vector<Vec4> row;
        for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
            if (washes.size() == 1 && washes[0].plain()) {
                washes[0].paint({&image.at(0, y), static_cast<std::size_t>(size.x)}, y);
                continue;
            }
            row.assign(size.x, Vec4(0));
            for (const Wash& wash : washes) wash.lay_over(row, y);
            for (int x = 0; x < size.x; ++x) {
                if (row[x].w == 0) continue;
                const float undo = 1 / row[x].w;
                const glm::ivec4 pixel = row[x] * Vec4(undo, undo, undo, 255) + 0.5F;
                image.at(x, y) = {std::uint8_t(pixel.x), std::uint8_t(pixel.y), std::uint8_t(pixel.z),
                                  std::uint8_t(pixel.w)};
            }
        }
    });
    return image;
}

/// The colour of the selection, if it has only one.
std::optional<Color> only_layer_color(const std::vector<Layer>& layers) {
    const auto shows = [](const Layer& layer) { return layer.visible && !layer.empty(); };
    if (std::ranges::count_if(layers, shows) != 1) return std::nullopt;
    return std::ranges::find_if(layers, shows)->color;
}

}  // namespace

void Density::begin(const Scene& scene, Grain grain) {
    const Appearance& appearance = *scene.appearance;
    area_ = {glm::round(scene.stage.clip().low), glm::round(scene.stage.clip().high)};
    // No finer than half a nominal pixel, and no larger than any driver's textures.
    cell_ = std::max({1.F, scene.stage.pose.pixel / 2, area_.size().x / 4000, area_.size().y / 4000});
    if (grain == Grain::Coarse) cell_ = 2 * std::max(cell_, scene.stage.pose.pixel);
    size_ = glm::ceil(area_.size() / cell_);
    sheets_ = std::clamp<std::size_t>(thread_count(), 1, 6);
    dots_.clear();

    const bool drawn = !scene.links_hidden && !scene.curves_hidden;
    const std::size_t selected_links = appearance.links.size() - appearance.plain_links;
    const std::optional<Color> layer = only_layer_color(scene.layers);
    const auto start = [&](Stratum& stratum, std::size_t first, std::size_t count, bool colored, Color color) {
        stratum.ink.reset(size_, sheets_, colored);
        std::tie(stratum.color, stratum.first, stratum.count, stratum.done) = std::tuple(color, first, count, 0);
    };
    start(links_[0], 0, drawn ? appearance.plain_links : 0, appearance.links_colored, scene.palette.link);
    start(links_[1], appearance.plain_links, drawn && selected_links > most_stroked_links ? selected_links : 0,
          appearance.links_colored || !layer || !scene.dense, layer.value_or(Color{}));
    start(nodes_[0], 0, 0, appearance.nodes_colored, scene.palette.node);
    start(nodes_[1], appearance.plain_nodes, 0, !layer, layer.value_or(Color{}));
}

[[gnu::flatten]] void Density::stamp_node(const Scene& scene, std::size_t sheet, NodeIndex node) {
    const Stage& stage = scene.stage;
    Stratum& stratum = nodes_[scene.appearance->selected[node]];
    if (stratum.count == 0) return;
    const Color color = scene.appearance->color_of_node[node];
    const Vec2 size = scene.appearance->size_of_node[node];
    // Smaller than a mark, so that the links show through a crowd.
    float radius = 0.8F * stage.radius * std::sqrt(size.x * size.y);
    if (stage.has_intervals()) {
        const Vec3 arms = stage.arms(node);
        for (int axis = 0; axis < 3; ++axis) {
            if (arms[axis] == 0) continue;
            const auto [from, to] = stage.arm(node, axis);
            stratum.ink.add_line(sheet, in_cells(from), in_cells(to), stage.pose.pixel / cell_, color);
        }
        radius *= dot_share(stage.node_in_cube(node), arms, stage.pose);
    }
    stratum.ink.add_disc(sheet, in_cells(stage.node(node)), radius / cell_, 1, color);
}

void Density::choose_dots(const Scene& scene) {
    const Stage& stage = scene.stage;
    const Appearance& appearance = *scene.appearance;
    // An interval may reach into sight from anywhere.
    const Rect sight = area_.grown(stage.has_intervals() ? HUGE_VALF : 4 * stage.radius);
    Mask seen(appearance.selected.size());
    std::array<std::size_t, 2> counts{};
    for (NodeIndex node = 0; node < seen.size() && counts[1] <= most_dots; ++node) {
        const bool selected = appearance.selected[node];
        if ((counts[0] > most_dots && !selected) || !sight.contains(stage.node(node))) continue;
        seen.set(node);
        ++counts[selected];
    }
    nodes_[0].count = counts[0] + counts[1] > most_dots ? appearance.plain_nodes : 0;
    nodes_[1].count = counts[1] > most_dots ? appearance.nodes.size() - appearance.plain_nodes : 0;
    // Among so many, a few selected nodes would be too small to find.
    const float enlarged = std::max((counts[1] < 500 ? 2.4F : 1.2F) * stage.pose.pixel / stage.radius, 1.F);
    for (std::size_t i = nodes_[0].count; i < appearance.nodes.size() - nodes_[1].count; ++i) {
        if (seen[appearance.nodes[i].node])
            dots_.emplace_back(appearance.nodes[i]).size *= i < appearance.plain_nodes ? 1 : enlarged;
    }
}

void Density::add_nodes(const Scene& scene) {
    if (!scene.dense) {
        dots_ = scene.appearance->nodes;
        return;
    }
    choose_dots(scene);
    // Intervals cost as much as links do, and come in with them.
    if (nodes_[0].count + nodes_[1].count == 0 || scene.stage.has_intervals()) return;
    for (Stratum& stratum : nodes_) stratum.done = stratum.count;
    share_out(sheets_, 0, scene.appearance->nodes.size(), HUGE_VAL,
              [&](std::size_t sheet, std::size_t begin, std::size_t end) {
                  for (auto node = static_cast<NodeIndex>(begin); node < end; ++node) stamp_node(scene, sheet, node);
              });
}

[[gnu::flatten]] void Density::trace_link(const Scene& scene, InkField& ink, std::size_t sheet,
                                          std::size_t entry) const {
    const Appearance::LinkEntry& link = scene.appearance->links[entry];
    motion::Curve curve = scene.stage.curve(link.link, link.source, link.target);
    curve = {in_cells(curve.p0), in_cells(curve.p1), in_cells(curve.p2), in_cells(curve.p3)};
    if (!curve_bounds(curve).overlaps({Vec2(0), size_})) return;
    const auto [start, end] = scene.appearance->link_colors[entry];
    const Vec2 weights = Vec2(start.a, end.a) * (link.width / 255);
    const float pieces = std::min(curve_pieces(curve), 32.F);
    const float step = 1 / pieces;
    Vec2 from = curve.p0;
    for (float piece = 1; piece <= pieces; ++piece) {
        const Vec2 to = curve_point(curve, piece * step);
        const float middle = (piece - 0.5F) * step;
        ink.add_line(sheet, from, to, glm::mix(weights.x, weights.y, middle),
                     ink.colored() ? blend(start, end, middle) : end);
        from = to;
    }
}

void Density::trace_links(const Scene& scene, Stratum& stratum, double seconds, std::size_t goal) {
    const auto trace_run = [&](std::size_t sheet, std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            // The entries are shuffled, so what they point to is all over memory.
            const Appearance::LinkEntry& soon = scene.appearance->links[std::min(i + 4, end - 1)];
            for (const Placement* plot : {scene.stage.from.get(), scene.stage.to.get()}) {
                __builtin_prefetch(&plot->links[soon.link]);
                __builtin_prefetch(&plot->nodes[soon.source]);
                __builtin_prefetch(&plot->nodes[soon.target]);
            }
            trace_link(scene, stratum.ink, sheet, i);
        }
    };
    if (stratum.done >= goal) return;
    // Clearing and gathering a sheet costs as much as a few thousand links.
    const std::size_t sheets = std::min(sheets_, stratum.count / (stratum.ink.colored() ? 8000 : 3000) + 1);
    stratum.done =
        share_out(sheets, stratum.first + stratum.done, stratum.first + goal, seconds, trace_run) - stratum.first;
}

void Density::add_links(const Scene& scene, double seconds, float share) {
    const auto start = std::chrono::steady_clock::now();
    for (Stratum& stratum : nodes_) {
        if (stratum.done == stratum.count) continue;
        const auto stamp_run = [&](std::size_t sheet, std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                stamp_node(scene, sheet, scene.appearance->nodes[stratum.first + i].node);
        };
        stratum.done = share_out(sheets_, stratum.done, stratum.count, seconds / 4, stamp_run);
    }
    trace_links(scene, links_[1], links_[0].done < links_[0].count ? seconds / 2 : seconds, links_[1].count);
    seconds -= std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    trace_links(scene, links_[0], seconds,
                static_cast<std::size_t>(std::ceil(std::min(share, 1.F) * static_cast<double>(links_[0].count))));
}

float Density::share() const {
    const std::size_t done = links_[0].done + links_[1].done;
    const std::size_t count = links_[0].count + links_[1].count;
    if (done == count) return nodes_[0].done == nodes_[0].count && nodes_[1].done == nodes_[1].count ? 1 : 0.999F;
    return std::min(static_cast<float>(done) / static_cast<float>(count), 0.999F);
}

Shading Density::shading(const Scene& scene) {
    const Appearance& appearance = *scene.appearance;
    const float pixel = scene.stage.pose.pixel;
    const float dimmed =
        appearance.plain_nodes < appearance.nodes.size() || appearance.plain_links < appearance.links.size() ? 0.5F : 1;
    std::vector<Wash> washes;
    washes.reserve(4);
    const auto add = [&](Stratum& stratum, float scale, const Shade& shade, float opacity = 1) {
        if (stratum.done == 0) return;
        stratum.ink.gather();
        const int block = std::max(static_cast<int>(std::lround(10 * pixel / cell_)), 1);
        scale *= static_cast<float>(stratum.count) / static_cast<float>(stratum.done);
        washes.emplace_back(
            stratum.ink, stratum.color, scene.palette.ink,
            scene.dense ? toned(stratum.ink.block_means(block), scale, shade) : blended(opacity, scene.link_width));
    };
    // While routes take over from curves, the scene's opacity falls to nothing.
    const float presence = std::min(scene.plain_opacity / 0.025F, 1.F);
    add(links_[0], pixel / cell_, {0.06F, 16, 0.85F, 0.55F, presence * dimmed}, scene.plain_opacity);
    add(nodes_[0], 1, {0.26F, 16, 1, 0.6F, dimmed});
    add(links_[1], pixel / cell_, {0.1F, 12, 0.85F, 0.2F, presence}, scene.selected_opacity);
    add(nodes_[1], 1, {0.55F, 8, 0.7F, 0.5F});

    // Ribbons would need all of a dense scene's links uploaded, for the sake of a few.
    const bool stroked = scene.dense && links_[1].count == 0 && !scene.links_hidden && !scene.curves_hidden;
    Shading result{.dots = dots_,
                   .first_ribbon = scene.dense ? appearance.links.size() : links_[1].first + links_[1].count};
    result.drawing.add(Clip{scene.stage.clip()});
    result.drawing.add(
        Picture{area_.low, std::make_shared<const Image>(washed(size_, washes, scene.palette.link)), cell_});
    for (std::size_t i = appearance.plain_links; stroked && i < appearance.links.size(); ++i) {
        const auto [start, end] = appearance.link_colors[i];
        result.drawing.add(Path{flatten(scene.stage.curve(appearance.links[i].link)),
                                (start.a > end.a ? start : end).faded(0.7F * presence),
                                scene.link_width * appearance.links[i].width});
    }
    result.drawing.add(Clip{});
    return result;
}

Shading whole_shading(const Scene& scene, bool with_nodes) {
    Density density;
    density.begin(scene, Density::Grain::Fine);
    if (with_nodes) density.add_nodes(scene);
    density.add_links(scene, HUGE_VAL);
    return density.shading(scene);
}

}  // namespace tessera
