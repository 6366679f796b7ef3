#include "engine/plot/labels.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/graph/text.hpp"
#include "engine/explore/orders.hpp"
#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

struct PlacedLabel {
    NodeIndex node = 0;
    std::string text;
    Vec2 offset{0};  ///< From the node to the label's top left.
    Font font;
};

/// How many dots lie in each small square of the frame, so that labels can go where they hide the fewest.
class Crowding {
public:
    explicit Crowding(const Stage& stage)
        : frame_(stage.frame()),
          cell_(4 * stage.pose.pixel),
          cells_(frame_.size() / cell_ + 1.F),
          counts_(static_cast<std::size_t>(cells_.x) * cells_.y) {
        const std::size_t count = stage.from->nodes.size();
        for (NodeIndex node = 0; node < count; node += static_cast<NodeIndex>(count / 20000 + 1)) {
            const Vec2 at = stage.node(node);
            if (!frame_.contains(at)) continue;
            for (const Vec2 way : {Vec2(-1, -1), Vec2(1, -1), Vec2(-1, 1), Vec2(1, 1)})
                counts_[index(cell_of(at + way * (0.4F * stage.radius)))] = 1;
        }
    }
    int under(const Rect& rect) const {
        int total = 0;
        const glm::ivec2 low = cell_of(rect.low);
        const glm::ivec2 high = cell_of(rect.high);
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) total += counts_[index({x, y})];
        }
        return total;
    }

private:
    glm::ivec2 cell_of(Vec2 at) const {
        return glm::clamp(glm::ivec2((at - frame_.low) / cell_), glm::ivec2(0), cells_ - 1);
    }
    std::size_t index(glm::ivec2 cell) const { return static_cast<std::size_t>(cell.y) * cells_.x + cell.x; }

    Rect frame_;
    float cell_;
    glm::ivec2 cells_;
    std::vector<std::uint8_t> counts_;
};

/// The few nodes with the highest values on each axis of numbers: the first that a reader asks about.
std::vector<NodeIndex> leaders(const Placement& plot) {
    std::vector<NodeIndex> found;
    for (const AxisPtr& axis : {plot.x, plot.y}) {
        const Column& column = *axis->attribute.nodes;
        if (is_layout_axis(axis->name) || !column.quantitative() || is_order(column)) continue;
        std::vector<std::pair<double, NodeIndex>> top;
        for (NodeIndex node = 0; node < column.size(); ++node) {
            if ((top.size() == 4 && column.values[node] <= top.back().first) || column.missing(node)) continue;
            top.emplace_back(column.values[node], node);
            std::ranges::sort(top, std::greater{});
            top.resize(std::min<std::size_t>(top.size(), 4));
        }
        // One of many that tie is no leader.
        for (const auto& [value, node] : top) {
            if (value > top.back().first) found.push_back(node);
        }
    }
    return found;
}

std::vector<PlacedLabel> place_labels(const Stage& still, const Namer& namer, const LabelWishes& wishes,
                                      const Appearance& appearance) {
    const std::span<const NodeIndex> priority = wishes.priority;
    std::vector<NodeIndex> noted(wishes.noted.begin(), wishes.noted.end());
    for (const NodeIndex node :
         priority.empty() || appearance.grouping ? std::vector<NodeIndex>() : leaders(*still.from)) {
        if (std::ranges::count(noted, node) == 0) noted.push_back(node);
    }
    const Rect frame = still.clip();
    const float pixel = still.pose.pixel;
    const Crowding crowding(still);
    // A small network is labelled in full; in a large one, labels must not bury the picture.
    const bool sparse = priority.size() <= 80;
    const auto most =
        static_cast<std::size_t>(frame.size().x * frame.size().y / (pixel * pixel) / (sparse ? 3000 : 17000));
    std::vector<PlacedLabel> placed;
    std::vector<Rect> taken = wishes.taken;
    for (std::size_t i = 0; appearance.grouping && i < appearance.plain_nodes; ++i) {
        const Vec2 at = still.node(appearance.nodes[i].node);
        taken.push_back(Rect{at, at}.grown(0.7F * still.radius * appearance.nodes[i].size.x));
    }
    std::size_t tried = 0;
    for (std::size_t i = 0; i < noted.size() + priority.size(); ++i) {
        const bool is_noted = i < noted.size();
        const NodeIndex node = is_noted ? noted[i] : priority[i - noted.size()];
        if (!is_noted && std::ranges::count(noted, node) > 0) continue;
        const Vec2 at = still.node(node);
        if (!frame.contains(at)) continue;
        if (placed.size() >= most || ++tried > 5 * most) break;
        const Font font{11.5F * pixel * appearance.label_size_of_node[node]};
        const std::string text = fit_text(namer.node(node), font, 15 * font.size);
        const Vec2 size = text_size(text, font);
        const Vec2 reach = glm::abs(still.on_screen(still.node_in_cube(node) + still.arms(node)) - at) + 3 * pixel;
        std::optional<Rect> best;
        int least_hidden = sparse ? 2 : 22;
        // On a circle of coinciding nodes, labels point outward.
        const float side = still.from->nodes[node].z < 0 ? -1 : 1;
        for (const Vec2 way : {Vec2(side, 0), Vec2(-side, 0), Vec2(0, -1), Vec2(0, 1)}) {
            // An interval is named at one of its ends.
            if (glm::dot(glm::abs(way), reach) < std::max(reach.x, reach.y) - 1) continue;
            const Vec2 corner =
                at + way * (reach + still.radius * appearance.size_of_node[node] + size / 2.F) - size / 2.F;
            const Rect rect{corner, corner + size};
            const auto collides = [&](const Rect& other) {
                return other.overlaps(rect.grown((sparse ? 1.F : 3.F) * pixel));
            };
            if (!frame.contains(rect) || std::ranges::any_of(taken, collides)) continue;
            const int hidden = crowding.under(rect.grown(-2 * pixel));
            if (hidden < least_hidden +
                             ((is_noted || placed.size() < 3 || i < noted.size() + wishes.insisted) && !sparse && !best
                                  ? 1000
                                  : 0))
                std::tie(best, least_hidden) = std::pair(rect, hidden - 1);
        }
        if (!best) continue;
        taken.push_back(*best);
        placed.push_back({node, text, best->low - at, font});
    }
    return placed;
}

}  // namespace

Namer::Namer(const Network& network) : network_(network), labels_(label_column(network)) {}

Namer::Namer(const Exploration& exploration, GroupingPtr grouping) : Namer(exploration.network) {
    grouping_ = std::move(grouping);
    const auto mapping = exploration.style.find(Channel::Label);
    if (mapping != exploration.style.end()) labels_ = network_.node_table.find(mapping->second.attribute);
}

std::string Namer::node(NodeIndex index) const {
    if (grouping_) return grouping_->group_of(index).name;
    return labels_ && !labels_->missing(index) ? labels_->readable(index) : network_.ids()[index];
}

std::string Namer::link(LinkIndex index, const ColumnPtr& preferred) const {
    if (grouping_) return "";
    std::string words = preferred ? preferred->readable(index) : "";
    for (const ColumnPtr& column : network_.link_table.columns()) {
        if (lower_case(column->name) == "label" && !column->missing(index)) return column->text(index);
        if (words.empty() && !column->provenance) words = column->readable(index);
    }
    return words;
}

std::vector<NodeIndex> label_priority(const Network& network, const Mask& selected) {
    std::vector<std::uint64_t> merit(network.node_count());
    for (const Link& link : network.links()) {
        ++merit[link.source];
        ++merit[link.target];
    }
    for (const NodeIndex node : selected.members()) merit[node] += std::uint64_t{1} << 40U;
    std::vector<NodeIndex> order(merit.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](NodeIndex node) { return merit[node]; });
    return order;
}

std::vector<Rect> draw_standing_labels(Drawing& drawing, const Stage& stage, const Zoom& zoom, const Namer& namer,
                                       const LabelWishes& wishes, const Appearance& appearance,
                                       const Palette& palette) {
    const bool second = stage.blend > 0.5F;
    const float opacity = std::abs(2 * stage.blend - 1);
    std::vector<Rect> taken = wishes.taken;
    if (opacity < 0.02F) return taken;
    const PlacementPtr& plot = second ? stage.to : stage.from;

    for (PlacedLabel& label : place_labels(Stage(plot, plot, {}, zoom), namer, wishes, appearance)) {
        const Color color = std::ranges::count(wishes.noted, label.node) > 0 ? palette.warning
                            : appearance.selected[label.node]
                                ? blend(appearance.color_of_node[label.node], palette.ink, 0.65F)
                                : blend(palette.ink, palette.muted, 0.3F);
        const Vec2 corner = stage.node(label.node) + label.offset;
        taken.push_back({corner, corner + text_size(label.text, label.font)});
        drawing.add(Label{std::move(label.text), corner, Vec2(0), label.font, color.faded(opacity),
                          palette.paper.faded(0.85F * opacity)});
    }
    return taken;
}

}  // namespace tessera
