#include "engine/plot/navigator.hpp"

namespace tessera {

std::vector<PlotKey> plan_path(const PlotKey& from, const PlotKey& to) {
    if (from == to) return {};
    if (from.x == to.x || from.y == to.y) return {to};
    // Of the two corners, avoid one on the diagonal, where the plot collapses to a line.
    return {to.x == from.y ? PlotKey{from.x, to.y} : PlotKey{to.x, from.y}, to};
}

void Navigator::roll_to(const PlotKey& target) {
    steering_ = false;
    if (legs_.size() == 1 && target == shown_) {
        std::swap(shown_, legs_.front().to);
        progress_ = 1 - progress_;
        return;
    }
    for (PlotKey& key : plan_path(destination(), target)) legs_.push_back({std::move(key)});
}

void Navigator::jump_to(const PlotKey& target) {
    steering_ = false;
    legs_.resize(progress_ > 0 ? 1 : 0);
    if (target != destination()) legs_.push_back({target, true});
}

void Navigator::steer(const PlotKey& target, float progress) {
    if ((moving() && !steering_) || plan_path(shown_, target).size() != 1) return;
    legs_ = {{target}};
    progress_ = progress;
    steering_ = true;
}

void Navigator::advance(float rolls) {
    while (moving() && !steering_ && rolls > 0) {
        // A long queue hurries, so that the picture never lags far behind the keys.
        const float pace = (legs_.front().glide ? 1.6F : 1) * (0.4F + 0.6F * static_cast<float>(legs_.size()));
        const float needed = (1 - progress_) / pace;
        progress_ += rolls * pace;
        if (rolls < needed) return;
        rolls -= needed;
        progress_ = 0;
        shown_ = legs_.front().to;
        legs_.pop_front();
    }
}

}  // namespace tessera
