#pragma once

#include <array>
#include <map>
#include <set>

#include "analysis/graph/network.hpp"
#include "engine/explore/color.hpp"
#include "engine/explore/presentation.hpp"

namespace tessera {

/// A cell of the matrix: the attributes on the two axes.
struct PlotKey {
    std::string x = "layout_x";
    std::string y = "layout_y";

    auto operator<=>(const PlotKey&) const = default;
};

/// The part of a plot that is in sight, as shares of the whole: x0, y0, x1, y1.
using Zoom = std::array<double, 4>;
constexpr Zoom whole_plot{0, 0, 1, 1};

// Each list of names is in the order of its enumeration, and is what scripts and saved files spell.
enum class ScaleKind : std::uint8_t { Linear, Log, Rank };
constexpr std::array<std::string_view, 3> scale_names{"linear", "log", "rank"};
enum class LevelOrder : std::uint8_t { Natural, Name, Size, Hand };
constexpr std::array<std::string_view, 4> level_order_names{"natural", "name", "size", "hand"};
enum class CurveType : std::uint8_t { Auto, Straight, Arc, Biased, Semicircle };
constexpr std::array<std::string_view, 5> curve_type_names{"auto", "straight", "arc", "biased", "semicircle"};
enum class CurveDirection : std::uint8_t { Auto, Horizontal, Vertical, Mixed };
constexpr std::array<std::string_view, 4> curve_direction_names{"auto", "horizontal", "vertical", "mixed"};

struct AxisStyle {
    ScaleKind scale = ScaleKind::Linear;
    bool reversed = false;
    LevelOrder order = LevelOrder::Natural;
    std::vector<std::string> levels;  ///< The order by hand.

    bool operator==(const AxisStyle&) const = default;
};

struct CurveStyle {
    CurveType type = CurveType::Auto;
    CurveDirection direction = CurveDirection::Auto;
    double amount = 1;  ///< Negative bends to the other side.

    bool operator==(const CurveStyle&) const = default;
};

/// The toolbar's switches.
struct Display {
    bool auto_zoom = false;
    bool labels = true;
    bool lens = false;
    bool links_inside = false;  ///< With any of these three on, only those links are drawn.
    bool links_into = false;
    bool links_out = false;
    bool arrows = false;
    bool hulls = true;
    bool histograms = true;
    bool compare = false;  ///< State how well the two axes agree, and tint the matrix by it.
    bool density = true;   ///< Shade a large network by how densely its links and nodes lie.

    bool operator==(const Display&) const = default;
};

constexpr std::array<std::pair<std::string_view, bool Display::*>, 11> display_switches{{
    {"auto_zoom", &Display::auto_zoom},
    {"labels", &Display::labels},
    {"lens", &Display::lens},
    {"links_inside", &Display::links_inside},
    {"links_into", &Display::links_into},
    {"links_out", &Display::links_out},
    {"arrows", &Display::arrows},
    {"hulls", &Display::hulls},
    {"histograms", &Display::histograms},
    {"compare", &Display::compare},
    {"density", &Display::density},
}};

/// What a query holds, and how it came to.
struct Members {
    Mask nodes;
    Mask links;
    std::string step;                       ///< The last step, in words.
    std::shared_ptr<const Members> before;  ///< What that step refined; null if it started afresh.

    /// What it held before the last filter hid some; null where lifting the filter brings none back.
    std::shared_ptr<const Members> unfiltered;

    /// Every step, first to last.
    std::vector<std::string> steps() const;
};

struct Layer {
    std::uint32_t id = 0;  ///< Outlives renaming.
    std::string name;
    Color color;
    bool visible = true;
    std::shared_ptr<const Members> members;

    bool empty() const { return members->nodes.count() == 0 && members->links.count() == 0; }
    bool operator==(const Layer&) const = default;
};

/// A thumbnail of the query history.
struct QueryStep {
    PlotKey plot;
    std::vector<Layer> layers;
    std::string words;
};

struct Reshaping;

/// Hides part of a network until it is lifted.
struct Filter {
    std::string words;
    std::string action;  ///< The line of a script that set it.
    Network whole;       ///< As it was then. Changes to whole columns reach it too.
    /// From `whole` to what is in sight, edits since included.
    std::shared_ptr<const Reshaping> rows;
    std::shared_ptr<const Members> hidden;
    std::shared_ptr<const Mask> pinned;
    std::map<PlotKey, std::vector<Annotation>> annotations;  ///< Those on hidden nodes.

    bool operator==(const Filter&) const = default;
};

/// Everything that the user has done to a network. Copies are cheap, and only actions change it.
struct Exploration {
    Network network;
    PlotKey plot;
    Zoom zoom = whole_plot;
    Display display;
    std::map<std::string, AxisStyle> axis_styles;
    std::map<PlotKey, CurveStyle> curve_styles;
    std::set<PlotKey> bookmarks;
    std::vector<std::string> matrix_order;  ///< Empty: by similarity.
    std::map<std::string, bool> in_matrix;  ///< Where the user overrode what the matrix shows.

    std::shared_ptr<const Mask> pinned;  ///< The nodes that layouts leave in place; null if none.

    std::vector<Layer> layers;  ///< Topmost first.
    std::uint32_t active_layer = 0;
    std::uint32_t last_layer_id = 0;
    std::vector<std::shared_ptr<const QueryStep>> history;
    std::size_t history_position = 0;  ///< The step in force, counted from 1; 0 is before the first.

    Style style;
    std::map<PlotKey, std::vector<Annotation>> annotations;
    std::map<PlotKey, std::string> captions;
    std::optional<TimeWindow> window;
    std::optional<std::array<double, 3>> lens;  ///< Where it is parked, in shares of the frame, and its nominal radius.
    std::vector<std::shared_ptr<const Moment>> story;
    std::vector<Filter> filters;  ///< First to last; `network` is what they leave in sight.

    AxisStyle axis_style(const std::string& name) const;
    CurveStyle curve_style(const PlotKey& key) const;
    /// Null if there is none.
    const Layer* find_layer(std::string_view name) const;
    const Layer* active() const;
    /// The active layer's name, or the one that a first gesture gives it.
    std::string active_name() const;
    /// "A", "B" and so on: the first that is not taken.
    std::string free_layer_name() const;
    /// The nodes of all visible layers.
    Mask selected_nodes() const;

    bool operator==(const Exploration&) const = default;
};

/// The same members in the same layers, whatever their names and colours.
bool same_selection(const std::vector<Layer>& a, const std::vector<Layer>& b);

}  // namespace tessera
