#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// GraphDice's control menu. A right-drag in the plot opens a list of attributes for each axis; releasing on one
/// rolls there, and dragging on past it steers the roll by hand.
class ControlMenu {
public:
    /// True where the button was only clicked, which asks for the context menu instead.
    bool handle(Desk& desk, const Rect& plot, bool hovered);

private:
    struct Choice {
        int side = 0;  ///< 0 is the horizontal axis, listed on the left.
        int index = 0;
    };

    void lay_out(Desk& desk, const Rect& plot);
    Rect item_rect(Choice choice) const;
    void draw(Desk& desk, std::optional<float> steered) const;

    std::optional<Vec2> pressed_at_;
    double pressed_time_ = 0;
    bool open_ = false;
    std::vector<std::string> names_;
    std::optional<Choice> choice_;
    Vec2 top_middle_{0};
    Vec2 item_size_{0};
    float gap_ = 0;
    float slider_length_ = 0;
    float scroll_ = 0;
    Rect bounds_;
};

}  // namespace tessera
