#pragma once

#include "analysis/layout/catalogue.hpp"
#include "engine/explore/apply.hpp"

namespace tessera {

// A layout is a pair of columns with one name: "x:NAME" and "y:NAME", or for the default `layout_x` and `layout_y`.

/// In the provenance of a layout whose nodes were moved afterwards.
constexpr std::string_view adjusted_note = "adjusted afterwards";

PlotKey layout_plot(const std::string& name);
/// The layout that the plot shows the right way round, if any.
std::optional<std::string> layout_shown(const PlotKey& plot);

/// The name that a "layout" action's result gets.
std::string layout_name(const Exploration& exploration, const Action& action);
/// What a "layout" action asks for. Adds the column that it draws by to `exploration`, if need be.
LayoutOptions layout_options(Exploration& exploration, const Action& action, const Context& context);
/// As columns of that layout, with the guides attached to the first.
std::array<Column, 2> layout_columns(Layout layout, const std::string& name);
/// Stand-ins, marked as estimates, for a layout that is still being computed.
std::array<Column, 2> unfinished_layout(const Positions& positions, const std::string& name);

/// The "layout" action that runs the shown layout's method again with its settings, and replaces it.
/// Nothing if the plot shows no computed layout.
std::optional<Action> layout_rerun(const Exploration& exploration);

}  // namespace tessera
