#include "analysis/layout/start.hpp"

#include <numbers>

#include "analysis/graph/text.hpp"

namespace tessera::layout {
namespace {

ColumnPtr coordinate_column(const Table& table, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        for (const ColumnPtr& column : table.columns()) {
            if (column->quantitative() && !column->provenance && lower_case(column->name) == name) return column;
        }
    }
    return nullptr;
}

/// Fitted into a unit square before rounding to single precision. Empty where the columns tell no nodes apart.
Start start_from_columns(const ColumnPtr& x, const ColumnPtr& y, bool geographic) {
    if (!x || !y) return {};
    std::vector<std::size_t> known;
    for (std::size_t node = 0; node < x->size(); ++node) {
        if (std::isfinite(x->values[node]) && std::isfinite(y->values[node])) known.push_back(node);
    }
    if (known.empty()) return {};
    const auto range = [&](const Column& column) {
        const auto [low, high] = std::ranges::minmax(known, {}, [&](std::size_t node) { return column.values[node]; });
        return std::pair(column.values[low], column.values[high]);
    };
    const auto [left, right] = range(*x);
    const auto [bottom, top] = range(*y);
    const double extent = std::max(right - left, top - bottom);
    if (extent == 0 || !std::isfinite(extent)) return {};

    // A degree of longitude is shorter away from the equator.
    const double narrowing = geographic ? std::abs(std::cos((bottom / 2 + top / 2) / 180 * std::numbers::pi)) : 1;
    constexpr float unknown = std::numeric_limits<float>::quiet_NaN();
    Start start{Points(x->size(), {unknown, unknown}), x->name + ", " + y->name};
    for (const std::size_t node : known) {
        start.points[node] = {static_cast<float>((x->values[node] - left) / extent * narrowing),
                              static_cast<float>((y->values[node] - bottom) / extent)};
    }
    return start;
}

}  // namespace

Start start_from_positions(const Positions& positions) {
    const auto column = [](const std::vector<double>& values) {
        return std::make_shared<const Column>(number_column("", values));
    };
    return {start_from_columns(column(positions.x), column(positions.y), false).points};
}

Start start_from_file(const Network& network) {
    const Table& table = network.node_table;
    Start start = start_from_columns(coordinate_column(table, {"x"}), coordinate_column(table, {"y"}), false);
    if (!start.points.empty()) return start;
    return start_from_columns(coordinate_column(table, {"longitude", "lon", "lng", "long"}),
                              coordinate_column(table, {"latitude", "lat"}), true);
}

}  // namespace tessera::layout
