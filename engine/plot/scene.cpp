#include "engine/plot/scene.hpp"

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/story.hpp"
#include "engine/plot/annotations.hpp"
#include "engine/plot/guides.hpp"
#include "engine/plot/hull.hpp"
#include "engine/plot/lens.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

/// The more often links cover each other, the fainter each is.
float opacity_for(float crowding) {
    return std::clamp(0.4F / std::pow(crowding + 0.1F, 0.66F), 0.025F, 0.7F);
}

void draw_legend(Drawing& drawing, const Scene& scene, const std::string& first, const std::vector<Layer>& layers) {
    const float pixel = scene.stage.pose.pixel;
    const Font font{12 * pixel};
    Vec2 at(scene.stage.frame().low.x, scene.stage.nearer().page.top + 16 * pixel);
    if (!first.empty()) {
        drawing.add(Label{first, at, Vec2(0, 0.5), {font.size, true}, scene.palette.accent});
        at.x += std::ceil(text_size(first, {font.size, true}).x / (40 * pixel)) * 40 * pixel + 10 * pixel;
    }
    auto left = std::ranges::count_if(layers, [](const Layer& layer) { return layer.visible && !layer.empty(); });
    for (const Layer& layer : layers) {
        if (!layer.visible || layer.empty()) continue;
        const std::string text =
            fit_text(layer.name, font, 150 * pixel) + " · " + counted(layer.members->nodes.count(), "node");
        const float width = text_size(text, font).x + 30 * pixel;
        if (at.x + width + (left > 1 ? 60 * pixel : 0) > scene.size.x) {
            drawing.add(Label{"+ " + std::to_string(left) + " more", at, Vec2(0, 0.5), font, scene.palette.muted});
            return;
        }
        drawing.add(Disc{at + Vec2(4.5F * pixel, 0), 4.5F * pixel, layer.color});
        drawing.add(Label{text, at + Vec2(14 * pixel, 0), Vec2(0, 0.5), font, scene.palette.ink});
        at.x += width;
        --left;
    }
}

}  // namespace

PlacementPtr Plotter::placement(const Exploration& exploration, const PlotKey& key, Page page) {
    const AxisPtr x = axis(exploration, key.x);
    const AxisPtr y = axis(exploration, key.y);
    const CurveStyle curves = exploration.curve_style(key);
    page = with_margins(page, exploration, key);
    const auto held = std::ranges::find_if(placements_, [&](const PlacementPtr& one) {
        return one->x == x && one->y == y && one->curves == curves && one->page == page;
    });
    if (held != placements_.end()) {
        std::rotate(held, held + 1, placements_.end());
    } else {
        if (placements_.size() >= 4) placements_.erase(placements_.begin());
        placements_.push_back(
            std::make_shared<const Placement>(place_network(exploration.network, x, y, curves, page)));
    }
    return placements_.back();
}

SceneRequest Plotter::still(const Exploration& exploration, Page page) {
    const PlacementPtr plot = placement(exploration, exploration.plot, page);
    return {plot, plot, {}, exploration.display.auto_zoom ? zoom_to_selection(exploration, plot) : exploration.zoom};
}

void Plotter::refresh_appearance(const Exploration& exploration, const Palette& palette) {
    const Display& display = exploration.display;
    std::vector<ColumnPtr> mapped;
    for (const auto& [channel, mapping] : exploration.style)
        mapped.push_back(exploration.network.table(channel_domain(channel)).find(mapping.attribute));
    auto key = std::tuple(exploration.layers, std::array{display.links_inside, display.links_into, display.links_out},
                          palette, exploration.style, exploration.window, mapped, exploration.axis_styles,
                          exploration.network.structure);
    if (appearance_ && key == appearance_key_) return;
    appearance_key_ = std::move(key);
    appearance_ = std::make_shared<const Appearance>(appearance_of(exploration, palette));
    label_order_ =
        std::make_shared<const std::vector<NodeIndex>>(label_priority(exploration.network, appearance_->selected));
}

const std::optional<Comparison>& Plotter::comparison(const Placement& plot) {
    auto& [x, y, result] = comparison_;
    if (x != plot.x || y != plot.y) comparison_ = {plot.x, plot.y, compare_axes(plot)};
    return result;
}

Scene Plotter::scene(const Exploration& exploration, const SceneRequest& request) {
    refresh_appearance(exploration, request.palette);
    Scene scene{Stage(request.from, request.to, request.turn, request.zoom), request.to->page.size, request.palette,
                appearance_};
    const Stage& stage = scene.stage;
    const Display& display = exploration.display;
    scene.arrows = display.arrows;
    const bool parked = display.lens && exploration.lens && !stage.moving();
    scene.links_hidden = request.links_hidden || parked;
    scene.layers = exploration.layers;
    scene.label_order = label_order_;

    const auto links = static_cast<float>(exploration.network.link_count() + 1);
    const auto shown = static_cast<float>(appearance_->links.size());
    scene.link_width = std::clamp(2.2F - 0.16F * std::log(links), 1.F, 1.6F) * stage.pose.pixel;
    // Mapped colours and opacities need more ink to be told apart.
    scene.plain_opacity =
        std::min(opacity_for(stage.link_crowding * shown / links) * (appearance_->links_mapped ? 2.2F : 1), 0.9F);
    // A selection's links crowd around it, so they count for more than their share.
    const float selected = (shown - static_cast<float>(appearance_->plain_links)) / links;
    scene.selected_opacity = std::max(opacity_for(stage.link_crowding * std::min(2.5F * selected, std::sqrt(selected))),
                                      scene.plain_opacity);

    draw_backdrop(scene.under, stage, scene.palette);
    scene.under.add(Clip{stage.clip().grown(5 * stage.pose.pixel)});
    for (auto layer = exploration.layers.rbegin(); display.hulls && layer != exploration.layers.rend(); ++layer) {
        if (!layer->visible) continue;
        std::vector<Vec2> outline = draw_hull(scene.under, stage, *layer);
        if (layer->id == exploration.active_layer) scene.active_hull = std::move(outline);
    }
    draw_guides(scene);
    scene.under.add(Clip{});
    scene.over.add(Clip{stage.clip()});
    draw_claims(scene.over, scene);
    if (exploration.pinned) draw_pins(scene.over, scene, *exploration.pinned);
    scene.over.add(Clip{});

    scene.axis_spots = draw_axes(scene.over, stage, scene.palette);
    if (display.histograms) draw_histograms(scene.over, stage, exploration.active(), scene.palette);
    const auto& window = exploration.window;
    draw_legend(scene.over, scene, window ? window->attribute + ": " + window_words(exploration.network, *window) : "",
                exploration.layers);
    draw_mapping_legend(scene);
    draw_caption(scene, exploration);
    draw_notes(scene, exploration);
    std::vector<NodeIndex> noted;
    if (const Placement& plot = stage.blend > 0.5F ? *stage.to : *stage.from; display.compare && comparison(plot)) {
        draw_agreement(scene.over, stage, *comparison(plot), scene.palette);
        for (const Comparison::Disagreement& one : comparison(plot)->disagreements) noted.push_back(one.row);
    }
    if (parked) {
        const auto [x, y, radius] = *exploration.lens;
        const Vec2 centre = stage.frame().low + Vec2(x, 1 - y) * stage.frame().size();
        scene.under_parked_lens = nodes_in_lens(stage, centre, float(radius) * stage.pose.pixel);
        draw_lens(scene.over, scene, exploration, centre, float(radius) * stage.pose.pixel, *scene.under_parked_lens);
    }
    if (!scene.links_hidden) {
        const LabelWishes wishes{noted, display.labels ? std::span(*label_order_) : std::span<const NodeIndex>(),
                                 scene.reserved};
        scene.reserved = draw_standing_labels(scene.over, stage, request.zoom, Namer(exploration), wishes, *appearance_,
                                              scene.palette);
    }
    if (const auto labels = exploration.style.find(Channel::LinkLabel); labels != exploration.style.end()) {
        draw_link_labels(scene, *exploration.network.link_table.require(labels->second.attribute));
    }
    return scene;
}

}  // namespace tessera
