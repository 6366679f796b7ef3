#include "engine/render/network_renderer.hpp"

#include <glad/gl.h>

#include <algorithm>

namespace tessera {
namespace {

using Element = ShaderArray::Element;

/// Links in one call, so that vertex numbers stay far below 2^31.
constexpr std::size_t batch_size = 1U << 20U;

template <class T>
std::span<const std::byte> bytes_of(const std::vector<T>& items) {
    return std::as_bytes(std::span(items));
}

void set_side(Program& program, const std::string& name, const motion::Side& side) {
    program.set(name + ".scale", side.scale);
    program.set(name + ".offset", side.offset);
    program.set(name + ".jitter", side.jitter);
}

}  // namespace

NetworkRenderer::NetworkRenderer()
    : ribbons_({"motion.glsl", "stage.glsl", "link.vert"}, "link.frag", "RIBBONS"),
      lines_({"motion.glsl", "stage.glsl", "link.vert"}, "link.frag", "LINES"),
      arrows_({"motion.glsl", "stage.glsl", "link.vert"}, "link.frag", "ARROWS"),
      dots_({"motion.glsl", "stage.glsl", "node.vert"}, "node.frag", "DOTS"),
      polygons_({"motion.glsl", "stage.glsl", "node.vert"}, "node.frag", "POLYGONS"),
      arms_({"motion.glsl", "stage.glsl", "node.vert"}, "node.frag", "ARMS") {
    glGenVertexArrays(1, &vertex_array_);
}

NetworkRenderer::~NetworkRenderer() {
    glDeleteVertexArrays(1, &vertex_array_);
}

const NetworkRenderer::UploadedPlot& NetworkRenderer::uploaded(const PlacementPtr& placement, bool with_links) {
    plots_.remove_if([](const UploadedPlot& plot) { return plot.placement.expired(); });
    auto plot = std::ranges::find(plots_, placement, [](const UploadedPlot& one) { return one.placement.lock(); });
    if (plot == plots_.end()) {
        plot = plots_.emplace(plots_.end());
        plot->placement = placement;
        plot->nodes.fill(Element::FourFloats, bytes_of(placement->nodes));
        plot->spans.fill(Element::TwoFloats, bytes_of(placement->half_spans));
    }
    if (with_links && !std::exchange(plot->has_links, true))
        plot->links.fill(Element::FourFloats, bytes_of(placement->links));
    return *plot;
}

void NetworkRenderer::upload(const AppearancePtr& appearance) {
    if (appearance_.lock() == appearance) return;
    appearance_ = appearance;
    static_assert(sizeof(Appearance::NodeEntry) == 32 && sizeof(Appearance::LinkEntry) == 16);
    node_entries_.fill(Element::FourIntegers, bytes_of(appearance->nodes));
    link_entries_.fill(Element::FourIntegers, bytes_of(appearance->links));
    link_colors_.fill(Element::TwoIntegers, bytes_of(appearance->link_colors));
}

void NetworkRenderer::begin(Program& program, const Scene& scene, const Surface& surface) {
    const Stage& stage = scene.stage;
    const bool of_nodes = &program == &dots_ || &program == &polygons_ || &program == &arms_;
    const UploadedPlot& from = uploaded(stage.from, !of_nodes);
    const UploadedPlot& to = uploaded(stage.to, !of_nodes);
    surface.begin();
    surface.clip(stage.clip());
    glBindVertexArray(vertex_array_);
    program.use();
    from.nodes.bind(program, "nodes_from", 1);
    to.nodes.bind(program, "nodes_to", 2);
    from.links.bind(program, "links_from", 3);
    to.links.bind(program, "links_to", 4);
    from.spans.bind(program, "spans_from", 5);
    to.spans.bind(program, "spans_to", 6);
    link_colors_.bind(program, "colors", 7);
    (of_nodes ? node_entries_ : link_entries_).bind(program, "entries", 8);
    program.set("page", surface.size);
    set_side(program, "side_from", stage.side_from);
    set_side(program, "side_to", stage.side_to);
    program.set("pose.frame", stage.pose.frame);
    program.set("pose.vertical", stage.pose.vertical);
    program.set("pose.extruded", stage.pose.extruded);
    program.set("pose.flattened", stage.pose.flattened);
    program.set("pose.cosine", stage.pose.cosine);
    program.set("pose.sine", stage.pose.sine);
    program.set("pose.perspective", stage.pose.perspective);
    program.set("pose.fit", stage.pose.fit);
    program.set("pose.pixel", stage.pose.pixel);
}

void NetworkRenderer::draw_links(const Scene& scene, const Surface& surface, const Detail& detail, std::size_t first,
                                 std::size_t last) {
    if (scene.links_hidden || scene.curves_hidden || first >= last) return;
    upload(scene.appearance);
    const std::size_t plain = scene.appearance->plain_links;
    const float allowed = detail.share * static_cast<float>(scene.appearance->links.size());
    for (const bool selected : {false, true}) {
        const std::size_t start = selected ? std::max(first, plain) : first;
        const std::size_t end = selected ? last : std::min(last, plain);
        if (start >= end) continue;
        // Selected links are sampled only where they alone would take half of what there is time for.
        const float share = detail.share == 1 || !selected
                                ? detail.share
                                : std::clamp(0.5F * allowed / static_cast<float>(end - start), detail.share, 1.F);
        const auto count = share == 1 ? end - start : static_cast<std::size_t>(share * static_cast<float>(end - start));
        const float full = selected ? scene.selected_opacity : scene.plain_opacity;
        const float opacity = std::min(1 - std::pow(1 - full, (detail.smooth ? 1 : scene.link_width * 1.1F) / share),
                                       std::max(full, 0.5F));

        const auto draw = [&](Program& program, GLenum mode, int vertices, float strength) {
            begin(program, scene, surface);
            program.set("pieces", detail.pieces);
            program.set("width", scene.link_width);
            program.set("opacity", strength);
            program.set("saturation",
                        selected || scene.appearance->links_mapped ? 1.F : glm::smoothstep(0.025F, 0.06F, full));
            program.set("node_radius", scene.stage.radius);
            for (std::size_t done = 0; done < count; done += batch_size) {
                program.set("first_entry", static_cast<int>(start + done));
                glDrawArrays(mode, 0, static_cast<GLsizei>(std::min(batch_size, count - done)) * vertices);
            }
        };
        if (detail.smooth) {
            draw(ribbons_, GL_TRIANGLE_STRIP, 2 * detail.pieces + 4, opacity);
        } else {
            draw(lines_, GL_LINES, 2 * detail.pieces, opacity);
        }
        if (scene.arrows) draw(arrows_, GL_TRIANGLES, 3, arrow_opacity(opacity));
    }
}

void NetworkRenderer::draw_node_entries(const Scene& scene, const Surface& surface, std::size_t first,
                                        std::size_t count) {
    const Stage& stage = scene.stage;
    for (Program* program : {&arms_, scene.appearance->has_polygons ? &polygons_ : &dots_}) {
        if (count == 0 || (program == &arms_ && !stage.has_intervals())) continue;
        begin(*program, scene, surface);
        program->set("first_entry", static_cast<int>(first));
        program->set("has_spans", Vec2(!stage.from->half_spans.empty(), !stage.to->half_spans.empty()));
        program->set("radius", stage.radius);
        program->set("hook", stage.hook);
        program->set("stroke", stage.arm_width() / 2);
        program->set("hairline", stage.rim_width(0));
        glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(count) * (program == &arms_ ? 18 : 6));
    }
}

void NetworkRenderer::draw_nodes(const Scene& scene, const Surface& surface, std::size_t most) {
    upload(scene.appearance);
    const std::size_t plain = scene.appearance->plain_nodes;
    for (const auto& [first, last] :
         {std::pair<std::size_t, std::size_t>(0, plain), {plain, scene.appearance->nodes.size()}}) {
        // The last ones, which lie on top.
        const std::size_t count = std::min(last - first, most);
        draw_node_entries(scene, surface, last - count, count);
    }
}

void NetworkRenderer::draw_dots(const Scene& scene, const Surface& surface,
                                const std::vector<Appearance::NodeEntry>& dots) {
    appearance_.reset();
    node_entries_.fill(Element::FourIntegers, bytes_of(dots));
    draw_node_entries(scene, surface, 0, dots.size());
}

}  // namespace tessera
