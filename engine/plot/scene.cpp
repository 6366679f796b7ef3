#include "engine/plot/scene.hpp"

#include <algorithm>
#include <future>

#include "analysis/graph/text.hpp"
#include "engine/explore/story.hpp"
#include "engine/plot/annotations.hpp"
#include "engine/plot/guides.hpp"
#include "engine/plot/hull.hpp"
#include "engine/plot/lens.hpp"
#include "engine/plot/recent.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

constexpr std::size_t most_marks_drawn_singly = 20000;

/// The more often links cover each other, the fainter each is.
float opacity_for(float crowding) {
    return std::clamp(0.4F / std::pow(crowding + 0.1F, 0.66F), 0.025F, 0.7F);
}

void choose_ink(Scene& scene) {
    const Stage& stage = scene.stage;
    const Appearance& appearance = *scene.appearance;
    if (appearance.grouping) {
        std::tie(scene.link_width, scene.plain_opacity, scene.selected_opacity) =
            std::tuple(stage.pose.pixel, 0.5F, 0.8F);
        return;
    }
    const auto links = static_cast<float>(stage.to->links.size() + 1);
    const auto shown = static_cast<float>(appearance.links.size());
    scene.link_width = std::clamp(2.2F - 0.16F * std::log(links), 1.F, 1.6F) * stage.pose.pixel;
    // Mapped colours and opacities need more ink to be told apart.
    scene.plain_opacity =
        std::min(opacity_for(stage.link_crowding * shown / links) * (appearance.links_mapped ? 2.2F : 1), 0.9F);
    // A selection's links crowd around it, so they count for more than their share.
    const float selected = (shown - static_cast<float>(appearance.plain_links)) / links;
    scene.selected_opacity = std::max(opacity_for(stage.link_crowding * std::min(2.5F * selected, std::sqrt(selected))),
                                      scene.plain_opacity);
}

auto placement_key(const Exploration& exploration, const PlotKey& key, const Page& page) {
    const Network& network = exploration.network;
    return std::tuple(network.structure, key, source_column(network, key.x), source_column(network, key.y),
                      exploration.axis_style(key.x), exploration.axis_style(key.y), exploration.curve_style(key),
                      with_margins(page, exploration, key), aggregated_by(exploration));
}

auto appearance_key(const Exploration& exploration, const Palette& palette) {
    const Display& display = exploration.display;
    std::vector<ColumnPtr> columns;
    for (const auto& [channel, mapping] : exploration.style)
        columns.push_back(exploration.network.table(channel_domain(channel)).find(mapping.attribute));
    if (exploration.window) columns.push_back(exploration.network.link_table.find(exploration.window->attribute));
    return std::tuple(exploration.network.structure, exploration.layers,
                      std::array{display.links_inside, display.links_into, display.links_out}, palette,
                      exploration.style, exploration.window, columns, exploration.axis_styles);
}

bool has_hulls(const Exploration& exploration) {
    return exploration.display.hulls && !exploration.layers.empty() && !aggregated_by(exploration);
}

}  // namespace

struct Plotter::Kept {
    struct Looks {
        Appearance appearance;
        std::vector<NodeIndex> label_order;
        std::size_t sought = 0;  ///< So many at its start are in small layers.
    };

    static Looks looks_of(const Exploration& exploration, const Palette& palette) {
        Looks made{appearance_of(exploration, palette)};
        if (const GroupingPtr& grouping = made.appearance.grouping) {
            for (const Grouping::Group& group : grouping->groups) made.label_order.push_back(group.delegate);
        } else {
            made.label_order = label_priority(exploration.network, made.appearance.selected);
            Mask sought(made.label_order.size());
            for (const Layer& layer : exploration.layers) {
                if (layer.visible && layer.members->nodes.count() <= 12) sought |= layer.members->nodes;
            }
            made.sought = sought.count();
            if (made.sought > 0)
                std::ranges::stable_partition(made.label_order, [&](NodeIndex node) { return sought[node]; });
        }
        return made;
    }

    std::shared_ptr<const Looks> looks_for(const Exploration& exploration, const Palette& palette) {
        return looks.get(appearance_key(exploration, palette), [&] { return looks_of(exploration, palette); });
    }
    std::shared_ptr<const std::vector<Members>> rims_for(const PlacementPtr& plot, const std::vector<Layer>& layers) {
        return rims.get({plot, layers}, [&] {
            std::vector<Members> result;
            for (const Layer& layer : layers)
                result.push_back(layer.visible ? outermost(plot, *layer.members) : Members{});
            return result;
        });
    }
    std::shared_ptr<const std::optional<Comparison>> comparison_for(const Placement& plot) {
        return comparisons.get({plot.x, plot.y}, [&] { return compare_axes(plot); });
    }

    AxisCache axes;
    // A roll needs two plots, and the next ones are prepared meanwhile.
    Recent<decltype(placement_key({}, {}, {})), Placement> placements{5};
    Recent<decltype(appearance_key({}, {})), Looks> looks{2};
    Recent<std::pair<PlacementPtr, std::vector<Layer>>, std::vector<Members>> rims{5};
    Recent<std::pair<AxisPtr, AxisPtr>, std::optional<Comparison>> comparisons{5};
};

Plotter::Plotter() : kept_(std::make_shared<Kept>()) {}

AxisPtr Plotter::axis(const Exploration& exploration, const std::string& name) {
    return kept_->axes.get(exploration, name);
}

bool Plotter::has_axis(const Exploration& exploration, const std::string& name) {
    return kept_->axes.find(exploration, name) != nullptr;
}

PlacementPtr Plotter::placement(const Exploration& exploration, const PlotKey& key, Page page) {
    return kept_->placements.get(placement_key(exploration, key, page), [&] {
        const AxisPtr x = axis(exploration, key.x);
        const ColumnPtr groups = aggregated_by(exploration);
        return place_network(exploration.network, x, key.x == key.y ? x : axis(exploration, key.y),
                             exploration.curve_style(key), with_margins(page, exploration, key),
                             groups ? std::make_shared<const Grouping>(*groups) : nullptr);
    });
}

SceneRequest Plotter::still(const Exploration& exploration, Page page) {
    const PlacementPtr plot = placement(exploration, exploration.plot, page);
    return {plot, plot, {}, exploration.display.auto_zoom ? zoom_to_selection(exploration, plot) : exploration.zoom};
}

void Plotter::prepare(const Exploration& exploration, const Sitting& sitting) {
    auto colored = std::async(std::launch::async, [&] { kept_->looks_for(exploration, sitting.palette); });
    for (const PlotKey& key : sitting.plots) {
        const PlacementPtr plot = placement(exploration, key, sitting.page);
        if (has_hulls(exploration)) kept_->rims_for(plot, exploration.layers);
        if (exploration.display.compare) kept_->comparison_for(*plot);
    }
    colored.get();
}

bool Plotter::prepared(const Exploration& exploration, const Sitting& sitting) {
    const auto placed = [&](const PlotKey& key) {
        const PlacementPtr plot = kept_->placements.find(placement_key(exploration, key, sitting.page));
        return plot && (!has_hulls(exploration) || kept_->rims.find({plot, exploration.layers})) &&
               (!exploration.display.compare || kept_->comparisons.find({plot->x, plot->y}));
    };
    return kept_->looks.find(appearance_key(exploration, sitting.palette)) &&
           std::ranges::all_of(sitting.plots, placed);
}

void Plotter::draw_hulls(Scene& scene, const Exploration& exploration) {
    const auto from = kept_->rims_for(scene.stage.from, exploration.layers);
    const auto to = kept_->rims_for(scene.stage.to, exploration.layers);
    for (std::size_t i = exploration.layers.size(); i-- > 0;) {
        Layer layer = exploration.layers[i];
        if (!layer.visible) continue;
        Members both = (*from)[i];
        both.nodes |= (*to)[i].nodes;
        both.links |= (*to)[i].links;
        // Beside a link axis, a few nodes may have very many links.
        if (scene.stage.from->of_links() != scene.stage.to->of_links())
            both.links = (scene.stage.to->of_links() ? *to : *from)[i].links;
        layer.members = std::make_shared<const Members>(std::move(both));
        std::vector<Vec2> outline = draw_hull(scene.under, scene.stage, layer);
        if (layer.id == exploration.active_layer) scene.active_hull = std::move(outline);
    }
}

Scene Plotter::scene(const Exploration& exploration, const SceneRequest& request) {
    const auto looks = kept_->looks_for(exploration, request.palette);
    const Appearance& appearance = looks->appearance;
    Scene scene{Stage(request.from, request.to, request.turn, request.zoom), request.to->page.size, request.palette,
                AppearancePtr(looks, &appearance)};
    const Stage& stage = scene.stage;
    const Display& display = exploration.display;
    const bool singly = !appearance.grouping;
    scene.arrows = display.arrows && singly;
    const bool parked = display.lens && exploration.lens && !stage.moving();
    scene.links_hidden = request.links_hidden || parked;
    scene.layers = exploration.layers;
    scene.label_order = {looks, &looks->label_order};
    const bool many = std::max(appearance.links.size(), appearance.nodes.size()) > most_marks_drawn_singly;
    scene.dense = many && display.density && !display.arrows;  // Arrowheads need links that are drawn one by one.
    choose_ink(scene);
    // Thousands of hairlines look the same either way, and a software rasteriser is slow to set them up.
    const bool hairlines = appearance.links.size() >= 2000 && scene.link_width <= 1.25F && !display.arrows &&
                           !exploration.style.contains(Channel::LinkWidth);
    scene.traced = scene.dense || (hairlines && !many);

    draw_backdrop(scene.under, stage, scene.palette);
    scene.under.add(Clip{stage.clip().grown(5 * stage.pose.pixel)});
    if (has_hulls(exploration)) draw_hulls(scene, exploration);
    draw_guides(scene);
    scene.under.add(Clip{});
    scene.over.add(Clip{stage.clip()});
    if (singly) draw_small_layer(scene, exploration);
    if (singly) draw_claims(scene.over, scene);
    if (singly && exploration.pinned) draw_pins(scene.over, scene, *exploration.pinned);
    scene.over.add(Clip{});

    scene.axis_spots = draw_axes(scene.over, stage, scene.palette);
    if (display.histograms) draw_histograms(scene.over, stage, exploration.active(), scene.palette);
    draw_layer_legend(scene, exploration);
    draw_mapping_legend(scene);
    draw_caption(scene, exploration);
    draw_notes(scene, exploration);
    std::vector<NodeIndex> noted;
    const auto comparison =
        singly && display.compare ? kept_->comparison_for(stage.blend > 0.5F ? *stage.to : *stage.from) : nullptr;
    if (comparison && *comparison) {
        draw_agreement(scene.over, stage, **comparison, scene.palette);
        for (const Comparison::Disagreement& one : (*comparison)->disagreements) noted.push_back(one.row);
    }
    if (scene.dense) {
        scene.over.add(Label{"shaded by density",
                             Vec2(10 * stage.pose.pixel, scene.size.y - 8 * stage.pose.pixel),
                             Vec2(0, 1),
                             {11 * stage.pose.pixel},
                             scene.palette.muted});
    }
    if (parked) {
        const auto [x, y, radius] = *exploration.lens;
        const Vec2 centre = stage.frame().low + Vec2(x, 1 - y) * stage.frame().size();
        scene.under_parked_lens = nodes_in_lens(stage, centre, float(radius) * stage.pose.pixel);
        draw_lens(scene.over, scene, exploration, centre, float(radius) * stage.pose.pixel, *scene.under_parked_lens);
    }
    if (!scene.links_hidden) {
        const LabelWishes wishes{noted, display.labels ? std::span(looks->label_order) : std::span<const NodeIndex>(),
                                 scene.reserved, looks->sought};
        scene.reserved = draw_standing_labels(scene.over, stage, request.zoom, Namer(exploration, appearance.grouping),
                                              wishes, appearance, scene.palette);
    }
    if (const auto labels = exploration.style.find(Channel::LinkLabel); singly && labels != exploration.style.end()) {
        draw_link_labels(scene, *exploration.network.link_table.require(labels->second.attribute));
    }
    return scene;
}

}  // namespace tessera
