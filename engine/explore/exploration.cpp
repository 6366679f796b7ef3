#include "engine/explore/exploration.hpp"

#include <algorithm>

namespace tessera {

std::vector<std::string> Members::steps() const {
    std::vector<std::string> result;
    for (const Members* stage = this; stage; stage = stage->before.get()) {
        if (!stage->step.empty()) result.push_back(stage->step);
    }
    std::reverse(result.begin(), result.end());
    return result;
}

AxisStyle Exploration::axis_style(const std::string& name) const {
    const auto found = axis_styles.find(name);
    return found == axis_styles.end() ? AxisStyle{} : found->second;
}

CurveStyle Exploration::curve_style(const PlotKey& key) const {
    const auto found = curve_styles.find(key);
    return found == curve_styles.end() ? CurveStyle{} : found->second;
}

const Layer* Exploration::find_layer(std::string_view name) const {
    const auto found = std::ranges::find(layers, name, &Layer::name);
    return found == layers.end() ? nullptr : &*found;
}

const Layer* Exploration::active() const {
    const auto found = std::ranges::find(layers, active_layer, &Layer::id);
    return found == layers.end() ? nullptr : &*found;
}

std::string Exploration::active_name() const {
    return active() ? active()->name : free_layer_name();
}

std::string Exploration::free_layer_name() const {
    for (std::size_t i = 0;; ++i) {
        std::string name(1, static_cast<char>('A' + i % 26));
        if (i >= 26) name += std::to_string(i / 26 + 1);
        if (!find_layer(name)) return name;
    }
}

Mask Exploration::selected_nodes() const {
    Mask all(network.node_count());
    for (const Layer& layer : layers) {
        if (layer.visible) all |= layer.members->nodes;
    }
    return all;
}

bool same_selection(const std::vector<Layer>& a, const std::vector<Layer>& b) {
    const auto all_found = [](const std::vector<Layer>& wanted, const std::vector<Layer>& among) {
        return std::ranges::all_of(wanted, [&](const Layer& layer) {
            const auto twin = std::ranges::find(among, layer.id, &Layer::id);
            if (twin == among.end()) return layer.empty();
            return twin->members == layer.members ||
                   (twin->members->nodes == layer.members->nodes && twin->members->links == layer.members->links);
        });
    };
    return all_found(a, b) && all_found(b, a);
}

}  // namespace tessera
