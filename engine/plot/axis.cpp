#include "engine/plot/axis.hpp"

#include <algorithm>

namespace tessera {
namespace {

Attribute placeable_attribute(const Network& network, const std::string& name) {
    Attribute attribute = find_attribute(network, name);
    const Column& column = *attribute.nodes;
    if (column.type != ColumnType::Text && column.type != ColumnType::List) return attribute;
    std::vector<std::string> texts;
    for (std::size_t row = 0; row < column.size(); ++row) texts.push_back(column.text(row));
    return {std::make_shared<const Column>(category_column(name, texts))};
}

Scale scale_for(const Attribute& attribute, const AxisStyle& style) {
    const Column& column = attribute.links ? *attribute.links : *attribute.nodes;
    std::vector<double> values = column.values;
    values.insert(values.end(), column.upper.begin(), column.upper.end());
    const auto off_scale = [](double value) { return !std::isfinite(value); };
    const bool gutter =
        std::ranges::any_of(values, off_scale) || std::ranges::any_of(attribute.nodes->values, off_scale);
    return {column, std::move(values), style, gutter};
}

float middle_place(const Scale& scale, const Column& column, std::size_t row) {
    const float low = scale.place(column.values[row]);
    return column.upper.empty() ? low : (low + scale.place(column.upper[row])) / 2;
}

}  // namespace

Axis::Axis(const Network& network, const std::string& attribute_name, const AxisStyle& axis_style)
    : name(attribute_name),
      structure(network.structure),
      source(source_column(network, name)),
      style(axis_style),
      attribute(placeable_attribute(network, name)),
      scale(scale_for(attribute, style)),
      places(network.node_count()) {
    for (NodeIndex node = 0; node < places.size(); ++node) places[node] = middle_place(scale, *attribute.nodes, node);
    if (of_links()) {
        // A node spans its links' places, which need not be in the order of their values: categories can be rearranged.
        std::vector<float> low(places.size(), 2);
        std::vector<float> high(places.size(), -1);
        for (LinkIndex link = 0; link < network.link_count(); ++link) {
            link_places.push_back(middle_place(scale, *attribute.links, link));
            if (attribute.links->missing(link)) continue;
            for (const NodeIndex node : {network.links()[link].source, network.links()[link].target}) {
                low[node] = std::min(low[node], link_places.back());
                high[node] = std::max(high[node], link_places.back());
            }
        }
        for (NodeIndex node = 0; node < places.size(); ++node) {
            if (high[node] >= low[node]) places[node] = (low[node] + high[node]) / 2;
            half_spans.push_back(std::max(high[node] - low[node], 0.F) / 2);
        }
    } else if (intervals()) {
        for (NodeIndex node = 0; node < places.size(); ++node) {
            half_spans.push_back(std::abs(places[node] - scale.place(attribute.nodes->values[node])));
        }
    }
}

std::string Axis::title() const {
    std::string text = name;
    if (!scale.banded() && style.scale == ScaleKind::Log && column().type != ColumnType::Date) text += " (logarithmic)";
    if (!scale.banded() && style.scale == ScaleKind::Rank) text += " (by rank)";
    return text + caveat(*source);
}

bool Axis::current_in(const Exploration& exploration) const {
    return structure == exploration.network.structure && source == source_column(exploration.network, name) &&
           style == exploration.axis_style(name);
}

bool can_be_axis(const Network& network, const std::string& name) {
    return network.node_table.find(name) || std::ranges::count(axis_names(network), name) > 0;
}

std::string caveat(const Column& column) {
    return column.stale() ? " (stale)" : column.estimated() ? " (estimate)" : "";
}

AxisPtr AxisCache::find(const Exploration& exploration, const std::string& name) {
    const std::scoped_lock lock(mutex_);
    const auto held = axes_.find(name);
    return held != axes_.end() && held->second->current_in(exploration) ? held->second : nullptr;
}

AxisPtr AxisCache::get(const Exploration& exploration, const std::string& name) {
    if (AxisPtr held = find(exploration, name)) return held;
    const auto axis = std::make_shared<const Axis>(exploration.network, name, exploration.axis_style(name));
    const std::scoped_lock lock(mutex_);
    std::erase_if(axes_, [&](const auto& entry) { return !entry.second->current_in(exploration); });
    return axes_.try_emplace(name, axis).first->second;
}

}  // namespace tessera
