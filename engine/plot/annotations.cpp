#include "engine/plot/annotations.hpp"

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/layouts.hpp"
#include "engine/explore/story.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

constexpr float legend_width = 165;
constexpr float usual_block_height = 150;
constexpr float caption_size = 16;

std::vector<std::string> caption_lines(const Exploration& exploration, const PlotKey& key, const Page& page) {
    const auto caption = exploration.captions.find(key);
    if (caption == exploration.captions.end()) return {};
    return wrap_text(caption->second, {caption_size * page.pixel, true}, page.size.x - 60 * page.pixel, 3);
}

/// How well the axes agree is stated in a line of its own, under the layers'.
float agreement_height(const Exploration& exploration, const PlotKey& key, const Page& page) {
    return exploration.display.compare && !layout_shown(key) ? std::round(19 * page.pixel) : 0;
}

/// The plot whose words show at this moment, and how clearly.
struct Speaking {
    explicit Speaking(const Stage& stage)
        : second(stage.blend > 0.5F), plot(second ? *stage.to : *stage.from), opacity(std::abs(2 * stage.blend - 1)) {}
    bool second;
    const Placement& plot;
    float opacity;
};

void draw_note(Scene& scene, const Annotation& note, const Speaking& now) {
    const Stage& stage = scene.stage;
    const float pixel = stage.pose.pixel;
    const auto on_axis = [](const Axis& axis, double value) {
        return !axis.scale.banded() ||
               (value >= 0 && value < double(std::max<std::size_t>(axis.column().levels.size(),
                                                                   axis.column().type == ColumnType::Boolean ? 2 : 0)));
    };
    scene.note_boxes.emplace_back();
    if (!note.node && (!on_axis(*now.plot.x, note.place[0]) || !on_axis(*now.plot.y, note.place[1]))) return;
    const Vec2 target =
        note.node ? stage.node(*note.node) : stage.value_on_screen(note.place[0], note.place[1], now.second);
    if (!stage.clip().contains(target)) return;

    const Font font{13 * pixel};
    const std::vector<std::string> lines = wrap_text(note.text, font, 220 * pixel, 8);
    Vec2 half(0, 8.5F * pixel * static_cast<float>(lines.size()));
    for (const std::string& line : lines) half.x = std::max(half.x, text_size(line, font).x / 2);
    half += lines.empty() ? Vec2(0) : Vec2(9, 5) * pixel;
    const Vec2 centre = glm::min(glm::max(target + Vec2(note.offset[0], note.offset[1]) * pixel, half + pixel),
                                 scene.size - half - pixel);
    const Rect box{centre - half, centre + half};
    const Color ink = scene.palette.ink.faded(now.opacity);

    const float gap =
        note.node ? stage.radius * std::max(scene.appearance->size_of_node[*note.node].x, 1.F) + 3 * pixel : 0;
    if (!box.grown(gap + 8 * pixel).contains(target)) {
        const Vec2 along = glm::normalize(target - centre);
        const Vec2 tip = target - along * gap;
        const Vec2 neck = tip - along * (9 * pixel);
        const Vec2 wing = Vec2(along.y, -along.x) * (3.5F * pixel);
        scene.over.add(Path{{centre, neck}, scene.palette.paper.faded(0.8F * now.opacity), 3.5F * pixel});
        scene.over.add(Path{{centre, neck}, ink, 1.3F * pixel});
        scene.over.add(Path{{tip, neck + wing, neck - wing}, ink, 0.6F * pixel, true, ink});
    }
    if (!lines.empty()) scene.over.card(box, 5 * pixel, scene.palette.paper.faded(now.opacity), ink.faded(0.6F));
    for (std::size_t i = 0; i < lines.size(); ++i) {
        scene.over.add(
            Label{lines[i], box.low + Vec2(9, 5.5F + 17 * static_cast<float>(i)) * pixel, Vec2(0), font, ink});
    }
    scene.reserved.push_back(scene.note_boxes.back() = box.grown(lines.empty() ? 8 * pixel : 0));
}

/// The height of a key, with its mark. `type` scales the text; marks must keep their true size.
float key_height(const Scene& scene, const LegendBlock& block, const Look& look, float type) {
    const float pixel = scene.stage.pose.pixel;
    const float mark = block.domain == Domain::Nodes ? 2 * (scene.stage.radius * look.size.y + look.border * pixel) *
                                                           (look.outline.sides == 3 ? 1.4F : 1)
                                                     : 0;
    return std::max(mark + 2 * pixel, 16 * type * look.label_size);
}

/// Where each block starts, flowing down one column after another, and how many columns that takes.
std::pair<std::vector<Vec2>, int> flow_blocks(const Scene& scene, float height, float type) {
    std::vector<Vec2> starts;
    Vec2 at(0);
    for (const LegendBlock& block : scene.appearance->legend) {
        float needed = 19 * type;
        for (const auto& key : block.keys) needed += key_height(scene, block, key.second, type);
        if (at.y > 0 && at.y + needed > height) at = {at.x + 1, 0};
        starts.push_back(at);
        at.y += needed + 11 * type;
    }
    return {starts, static_cast<int>(at.x) + 1};
}

void draw_key(Scene& scene, const LegendBlock& block, const Look& look, Vec2 centre) {
    const float pixel = scene.stage.pose.pixel;
    if (block.of_labels) return;
    if (block.domain == Domain::Links) {
        return scene.over.add(Path{{centre - Vec2(13 * pixel, 0), centre + Vec2(13 * pixel, 0)},
                                   link_color(look, scene.palette),
                                   std::max(scene.link_width * look.size.x, look.color ? 2.5F * pixel : 0)});
    }
    const Appearance::NodeEntry entry = node_entry(look, scene.palette);
    const Vec2 radii = scene.stage.radius * entry.size + entry.border * pixel / 2;
    scene.over.add(Path{entry.outline.points(centre, radii), entry.border > 0 ? entry.rim : entry.color,
                        std::max(entry.border * pixel, 0.6F), true, entry.color});
}

}  // namespace

Page with_margins(Page page, const Exploration& exploration, const PlotKey& key) {
    const auto lines = static_cast<float>(caption_lines(exploration, key, page).size());
    page.top = std::round(lines > 0 ? (8 + 21 * lines) * page.pixel : 0) + agreement_height(exploration, key, page);
    const auto height = static_cast<float>(legend_blocks(exploration.style)) * usual_block_height * page.pixel;
    const float columns = std::ceil(height / std::max(page.size.y - page.top - 60 * page.pixel, 1.F));
    page.right = std::round(std::min(columns * legend_width * page.pixel, 0.5F * page.size.x));
    return page;
}

void draw_caption(Scene& scene, const Exploration& exploration) {
    const Speaking now(scene.stage);
    const float pixel = now.plot.page.pixel;
    Vec2 at(30 * pixel, 10 * pixel);
    for (const std::string& line : caption_lines(exploration, now.plot.key(), now.plot.page)) {
        scene.over.add(Label{line, at, Vec2(0), {caption_size * pixel, true}, scene.palette.ink.faded(now.opacity)});
        at.y += 21 * pixel;
    }
}

void draw_notes(Scene& scene, const Exploration& exploration) {
    const Speaking now(scene.stage);
    const auto notes = exploration.annotations.find(now.plot.key());
    if (notes == exploration.annotations.end() || now.opacity < 0.02F) return;
    for (const Annotation& note : notes->second) draw_note(scene, note, now);
}

void draw_link_labels(Scene& scene, const Column& labels) {
    const Stage& stage = scene.stage;
    if (stage.moving() || scene.links_hidden) return;
    const Font font{10.5F * stage.pose.pixel};
    const auto& links = scene.appearance->links;
    // From the end, where the selected links are.
    for (auto entry = links.rbegin();
         entry != links.rend() && entry - links.rbegin() < 600 && scene.reserved.size() < 220; ++entry) {
        const std::string text = fit_text(labels.readable(entry->link), font, 120 * stage.pose.pixel);
        const std::vector<Vec2> points = stage.link_points(entry->link);
        const Vec2 at = (points[points.size() / 2] + points[(points.size() - 1) / 2]) / 2.F;
        const Rect rect =
            Rect{at - text_size(text, font) / 2.F, at + text_size(text, font) / 2.F}.grown(3 * stage.pose.pixel);
        const auto collides = [&](const Rect& other) { return other.overlaps(rect); };
        const bool on_node =
            stage.from->nodes.size() < 3000 && stage.node_near(at, 3 * stage.radius + rect.size().x / 2);
        if (text.empty() || on_node || !stage.clip().contains(rect) || std::ranges::any_of(scene.reserved, collides))
            continue;
        scene.reserved.push_back(rect);
        scene.over.add(Label{text, at, Vec2(0.5), font, scene.palette.muted, scene.palette.paper});
    }
}

void draw_mapping_legend(Scene& scene) {
    const std::vector<LegendBlock>& blocks = scene.appearance->legend;
    const Page& page = scene.stage.to->page;
    if (blocks.empty() || page.right == 0) return;
    const float top = page.top + 34 * page.pixel;
    // No key is ever left out: the type shrinks until all fit.
    float type = page.pixel;
    auto flow = flow_blocks(scene, scene.size.y - top - 24 * page.pixel, type);
    while (static_cast<float>(flow.second) * 0.8F * legend_width * type > page.right && type > 0.5F * page.pixel) {
        type *= 0.92F;
        flow = flow_blocks(scene, scene.size.y - top - 24 * page.pixel, type);
    }
    const float width = page.right / static_cast<float>(flow.second);
    for (std::size_t b = 0; b < blocks.size(); ++b) {
        const LegendBlock& block = blocks[b];
        Vec2 at(scene.size.x - page.right + 4 * type + flow.first[b].x * width, top + flow.first[b].y);
        const Font bold{12 * type, true};
        scene.over.add(
            Label{fit_text((block.domain == Domain::Links ? "link: " : "") + block.title, bold, width - 8 * type), at,
                  Vec2(0), bold, scene.palette.ink});
        at.y += 19 * type;
        float column = block.of_labels ? 0 : (block.domain == Domain::Links ? 28.F : 14.F) * page.pixel;
        for (const auto& key : block.keys) {
            if (block.domain == Domain::Nodes && !block.of_labels)
                column = std::max(column, 2 * scene.stage.radius * key.second.size.x + 4 * page.pixel);
        }
        for (const auto& [word, look] : block.keys) {
            const float row = key_height(scene, block, look, type);
            const Font font{11.5F * type * look.label_size};
            draw_key(scene, block, look, at + Vec2(column, row) / 2.F);
            scene.over.add(Label{fit_text(word, font, std::max(width - column - 12 * type, 3 * font.size)),
                                 at + Vec2(column + 6 * type, row / 2),
                                 {0, 0.5},
                                 font,
                                 scene.palette.ink});
            at.y += row;
        }
    }
}

void draw_layer_legend(Scene& scene, const Exploration& exploration) {
    const Placement& plot = scene.stage.nearer();
    const float pixel = plot.page.pixel;
    Vec2 at(scene.stage.frame().low.x,
            plot.page.top + 16 * pixel - agreement_height(exploration, plot.key(), plot.page));
    std::string scope;
    for (const Filter& filter : exploration.filters) scope += (scope.empty() ? "only " : "; ") + filter.words;
    if (const auto& window = exploration.window)
        scope += (scope.empty() ? "" : "; ") + window->attribute + ": " + window_words(exploration.network, *window);
    if (!scope.empty()) {
        const Font bold{12 * pixel, true};
        scope = fit_text(scope, bold, (exploration.layers.empty() ? 0.9F : 0.5F) * (scene.size.x - at.x));
        scene.over.add(Label{scope, at, Vec2(0, 0.5), bold, scene.palette.accent});
        at.x += std::ceil(text_size(scope, bold).x / (40 * pixel)) * 40 * pixel + 10 * pixel;
    }

    // To make room, the word "nodes" goes first, then the counts, and then the type shrinks.
    std::vector<std::pair<std::string, Color>> keys;
    Font font{12 * pixel};
    const auto width_of = [&](const std::string& text) { return text_size(text, font).x + 2.3F * font.size; };
    for (int squeeze = 0; squeeze < 5; ++squeeze) {
        font.size = (12 - 1.25F * static_cast<float>(std::max(squeeze - 2, 0))) * pixel;
        keys.clear();
        float total = 0;
        for (const Layer& layer : exploration.layers) {
            if (!layer.visible || layer.empty()) continue;
            const std::size_t count = layer.members->nodes.count();
            const std::string size = squeeze == 0   ? " · " + counted(count, "node")
                                     : squeeze == 1 ? " · " + readable_number(double(count))
                                                    : "";
            total += width_of(keys.emplace_back(fit_text(layer.name, font, 150 * pixel) + size, layer.color).first);
        }
        if (at.x + total <= scene.size.x) break;
    }
    float needed = 0;
    for (const auto& key : keys) needed += width_of(key.first);
    const float end = scene.size.x - (at.x + needed > scene.size.x ? 60 * pixel : -1);
    for (std::size_t i = 0; i < keys.size(); ++i) {
        if (at.x + width_of(keys[i].first) > end)
            return scene.over.add(
                Label{"+ " + std::to_string(keys.size() - i) + " more", at, Vec2(0, 0.5), font, scene.palette.muted});
        scene.over.add(Disc{at + Vec2(0.375F * font.size, 0), 0.375F * font.size, keys[i].second});
        scene.over.add(Label{keys[i].first, at + Vec2(1.15F * font.size, 0), Vec2(0, 0.5), font, scene.palette.ink});
        at.x += width_of(keys[i].first);
    }
}

void draw_small_layer(Scene& scene, const Exploration& exploration) {
    const Appearance& appearance = *scene.appearance;
    const bool all_shown = appearance.links.size() == exploration.network.link_count() && !scene.links_hidden;
    if (!all_shown || appearance.links.size() - appearance.plain_links < 200) return;
    const Layer* layer = exploration.active();
    if (!layer || !layer->visible || layer->members->links.count() > 60 || layer->members->nodes.count() > 30) return;
    const auto leaves = [&](LinkIndex index) {
        const Link& link = exploration.network.links()[index];
        return !layer->members->nodes[link.source] || !layer->members->nodes[link.target];
    };
    if (std::ranges::any_of(layer->members->links.members(), leaves)) return;
    for (const LinkIndex link : layer->members->links.members())
        scene.over.add(Path{scene.stage.link_points(link), layer->color.faded(0.85F), 1.8F * scene.stage.pose.pixel});
    for (const NodeIndex node : layer->members->nodes.members())
        scene.over.add(Disc{scene.stage.node(node), scene.stage.radius, layer->color});
}

}  // namespace tessera
