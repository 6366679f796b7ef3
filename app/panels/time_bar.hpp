#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// Moves, widens and plays the time window. It shows while there is one.
class TimeBar {
public:
    static constexpr float nominal_height = 36;
    void show(Desk& desk, const Rect& rect);
    /// A line of a menu for each link attribute that can be time.
    static void list_attributes(Desk& desk);

private:
    bool playing_ = false;
    float position_ = 0;
    float width_ = 0;
    bool in_hand_ = false;
};

}  // namespace tessera
