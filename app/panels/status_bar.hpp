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
    Workbench::Message message_;
    double message_until_ = 0;
    double busy_since_ = 0;
};

}  // namespace tessera
