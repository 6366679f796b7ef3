#pragma once

#include "engine/explore/exploration.hpp"

namespace tessera {

struct Tick {
    float place = 0;
    std::string label;
    double value = 0;
};

/// Maps a column's values to places from 0 to 1 along an axis.
class Scale {
public:
    /// `values` are all that will be placed; for categories and flags they are indices of levels. With `gutter`, the
    /// start of the axis is kept free for missing values.
    Scale(const Column& column, std::vector<double> values, const AxisStyle& style, bool gutter);

    static constexpr float gutter_place = 0.028F;
    static constexpr float gutter_end = 0.056F;

    /// NaN goes to the gutter.
    float place(double value) const;
    /// The inverse of `place`; for categories, the nearest one.
    double value_at(float place) const;
    /// From a value's place to the nearest place that another value could take; 0 on a continuous axis.
    float gap(double value) const;
    /// How much of the attribute the whole axis spans, on a linear scale.
    double extent() const;

    bool has_gutter() const { return gutter_; }
    /// Each category has a band of its own.
    bool banded() const { return banded_; }
    /// All values are the same.
    bool constant() const { return banded_ ? band_names_.size() < 2 : low_ == high_; }
    /// Categories, in the order of their places.
    const std::vector<std::string>& band_names() const { return band_names_; }
    /// A bin of a histogram that does not cut between equal values: its width, and the place of one of its edges.
    std::pair<float, float> bins() const;

    /// Round values or category names with places from `low` to `high`, at least `spacing` apart.
    std::vector<Tick> ticks(float low, float high, float spacing) const;

private:
    void arrange_bands(const Column& column, const std::vector<double>& values, const AxisStyle& style);
    double warp(double value) const;

    ScaleKind kind_ = ScaleKind::Linear;
    bool gutter_ = false;
    bool banded_ = false;
    bool whole_ = false;
    bool dates_ = false;
    double low_ = 0;
    double high_ = 0;
    double linear_below_ = 0;  ///< A logarithmic scale with zeros or negatives is linear this near to zero.
    double origin_ = 0;        ///< place = origin_ + slope_ * warp(value)
    double slope_ = 1;
    std::vector<double> distinct_;  ///< For ranks: the values, sorted,
    std::vector<double> ranks_;     ///< and their mean ranks. For bands: each level's band.
    std::vector<std::string> band_names_;
};

}  // namespace tessera
