#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// Finds the shortest paths between two nodes that the user names.
class PathDialog {
public:
    void show_item(Desk& desk);
    void show(Desk& desk);

private:
    struct End {
        std::string typed;
        std::vector<NodeIndex> matches;  ///< The likeliest first.
    };
    static void show_end(Desk& desk, const char* label, End& end);

    bool open_ = false;
    bool directed_ = false;
    std::array<End, 2> ends_;
};

}  // namespace tessera
