#pragma once

#include "analysis/layout/methods.hpp"

namespace tessera::layout {

/// Maps a score linearly onto 0 to 1, for the radial and the status drawing.
class ScoreScale {
public:
    explicit ScoreScale(Request& request);

    /// From 0 for the lowest score to 1 for the highest; 0 if all are equal. NaN for a node that is off the scale: its
    /// score is missing, or is a zero that is set apart.
    double share(NodeIndex node) const;
    bool flat() const { return !(low_ < high_); }

    struct Mark {
        double share = 0;
        std::string label;
        bool limit = false;  ///< An end of the scale that is no round value.
    };
    /// Five to ten round values, and the ends.
    std::vector<Mark> marks() const;
    /// What the nodes off the scale have in common. Empty if there are none.
    const std::string& outer_label() const { return outer_label_; }

private:
    double share_of(double value) const { return flat() ? 0 : (value / 2 - low_ / 2) / (high_ / 2 - low_ / 2); }

    const Column& column_;
    bool zeros_apart_ = false;
    double low_ = std::numeric_limits<double>::infinity();
    double high_ = -low_;
    std::string outer_label_;
};

/// How the column would show this value.
std::string score_label(const Column& column, double value);

}  // namespace tessera::layout
