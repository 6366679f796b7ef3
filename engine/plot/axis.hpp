#pragma once

#include <mutex>

#include "engine/explore/attributes.hpp"
#include "engine/plot/scale.hpp"

namespace tessera {

/// An attribute laid out from 0 to 1.
struct Axis {
    Axis(const Network& network, const std::string& attribute_name, const AxisStyle& axis_style);

    std::string name;
    std::shared_ptr<const Structure> structure;
    ColumnPtr source;  ///< What it was made from; see source_column.
    AxisStyle style;
    Attribute attribute;  ///< Texts and lists have become categories.
    Scale scale;

    std::vector<float> places;       ///< Of each node, or of its interval's middle.
    std::vector<float> half_spans;   ///< Empty unless the nodes are intervals.
    std::vector<float> link_places;  ///< Empty unless it is a link axis.

    bool intervals() const { return attribute.nodes->type == ColumnType::Interval; }
    bool of_links() const { return attribute.links != nullptr; }
    /// The column whose values the ticks name.
    const Column& column() const { return of_links() ? *attribute.links : *attribute.nodes; }
    /// The name, with a word on the scale where that is not linear.
    std::string title() const;
    /// Whether it is what the exploration would make of its name now.
    bool current_in(const Exploration& exploration) const;
};

using AxisPtr = std::shared_ptr<const Axis>;

/// Whether the attribute is there, and of a type that an axis can show.
bool can_be_axis(const Network& network, const std::string& name);
/// " (estimate)" or " (stale)" where the column's values need that warning; otherwise empty.
std::string caveat(const Column& column);

/// Keeps each axis until its column, its style or the network's structure changes. Any thread may use it.
class AxisCache {
public:
    AxisPtr get(const Exploration& exploration, const std::string& name);
    /// Null unless it is there already.
    AxisPtr find(const Exploration& exploration, const std::string& name);

private:
    std::mutex mutex_;
    std::map<std::string, AxisPtr> axes_;
};

}  // namespace tessera
