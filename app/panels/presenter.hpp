#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// Presentation mode: its keys, and what it draws over the plot.
class Presenter {
public:
    void handle_keys(Desk& desk);
    /// After the plot, which fills `rect`. `arrived` says that the roll to the moment has ended.
    void show(Desk& desk, const Rect& rect, bool arrived);

private:
    void go(Desk& desk, std::size_t index);

    double sweep_share_ = 0;
    bool notes_shown_ = false;
    double pointer_moved_at_ = -10;
};

}  // namespace tessera
