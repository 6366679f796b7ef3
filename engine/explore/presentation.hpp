#pragma once

#include <array>
#include <map>

#include "analysis/graph/network.hpp"

namespace tessera {

/// What an attribute can be shown as, besides a place.
enum class Channel : std::uint8_t {
    Area,
    Width,
    Height,
    Color,
    Intensity,
    Shape,
    Border,
    Label,
    LabelSize,
    Order,
    Aggregate,  ///< One mark for all nodes with the same value.
    LinkWidth,
    LinkColor,
    LinkOpacity,
    LinkLabel,
};
constexpr std::array<std::string_view, 15> channel_names{
    "area",       "width", "height",    "color",      "intensity",  "shape",        "border",    "label",
    "label_size", "order", "aggregate", "link_width", "link_color", "link_opacity", "link_label"};

constexpr Domain channel_domain(Channel channel) {
    return channel >= Channel::LinkWidth ? Domain::Links : Domain::Nodes;
}

enum class Colors : std::uint8_t { Auto, Categorical, Sequential, Diverging };
constexpr std::array<std::string_view, 4> colors_names{"auto", "categorical", "sequential", "diverging"};

struct Mapping {
    std::string attribute;  ///< A column of the channel's table.
    Colors colors = Colors::Auto;

    bool operator==(const Mapping&) const = default;
};
using Style = std::map<Channel, Mapping>;

/// A text with an arrow to a node, or to a place in one plot.
struct Annotation {
    std::string text;  ///< Empty for a bare arrow.
    std::optional<NodeIndex> node;
    std::array<double, 2> place{};   ///< Without a node: values on the two axes.
    std::array<double, 2> offset{};  ///< From there to the text, in nominal pixels; y downward.

    bool operator==(const Annotation&) const = default;
};

/// Only the links whose value is in this range are drawn.
struct TimeWindow {
    std::string attribute;
    double from = 0;
    double to = 0;

    bool operator==(const TimeWindow&) const = default;
};

struct Exploration;

/// A view that the user has stored, to come back to in front of an audience.
struct Moment {
    std::string title;
    std::string notes;
    bool sweep = false;  ///< Its time window moves from the earliest link to the latest.
    /// Without history or story. Its only columns are those of the layout that it shows, which may change later.
    std::shared_ptr<const Exploration> view;
};

}  // namespace tessera
