#pragma once

#include <deque>

#include "engine/explore/exploration.hpp"

namespace tessera {

/// The plots on the way from one cell to another, each one roll from the last. `from` is left out.
std::vector<PlotKey> plan_path(const PlotKey& from, const PlotKey& to);

/// Brings the plot on screen, roll by roll, to where the exploration already is. It drops no request: each new one
/// is queued, or turns the present roll around.
class Navigator {
public:
    struct Leg {
        PlotKey to;
        bool glide = false;
    };

    explicit Navigator(PlotKey start = {}) : shown_(std::move(start)) {}

    /// The plot at rest, or the one that the present roll started from.
    const PlotKey& shown() const { return shown_; }
    const std::deque<Leg>& legs() const { return legs_; }
    /// Where the queue ends.
    const PlotKey& destination() const { return legs_.empty() ? shown_ : legs_.back().to; }
    /// Of the first leg, from 0 to 1.
    float progress() const { return progress_; }
    bool moving() const { return !legs_.empty(); }
    bool steering() const { return steering_; }

    void roll_to(const PlotKey& target);
    /// Drops what is queued, and glides there.
    void jump_to(const PlotKey& target);
    /// Holds the roll to a neighbouring plot at `progress`. It has no effect until other rolls have ended.
    void steer(const PlotKey& target, float progress);
    /// Lets a steered roll run on; `roll_to(shown())` then takes it back.
    void let_go() { steering_ = false; }

    /// Moves on by `rolls`, the time passed in units of one unhurried roll.
    void advance(float rolls);

private:
    PlotKey shown_;
    std::deque<Leg> legs_;
    float progress_ = 0;
    bool steering_ = false;
};

}  // namespace tessera
