#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// Counts, the latest message, and running jobs with their progress and a way to stop them.
class StatusBar {
public:
    /// True if the user asks to see the import notes.
    bool show(Desk& desk, const Rect& rect);
    const std::string& message() const { return message_.text; }

private:
    /// Finding the direction looks at every link, which is too much for each frame.
    std::weak_ptr<const Structure> structure_;
    Direction direction_ = Direction::Undirected;
    Workbench::Message message_;
    double message_until_ = 0;
    double busy_since_ = 0;
};

}  // namespace tessera
