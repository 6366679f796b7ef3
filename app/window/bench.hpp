#pragma once

#include "app/window/window.hpp"

namespace tessera {

/// What one run of the window measured. Times are in seconds.
struct BenchResult {
    /// The frames of one kind of work, each timed until GL had finished it.
    struct Frames {
        std::string name;
        std::vector<double> seconds;
        std::vector<double> link_shares;  ///< Of the links in each frame's picture.
    };
    struct Still {
        PlotKey plot;
        double finished = 0;  ///< From the end of a motion until every link is there.
        double floor = 0;     ///< The same links as bare straight lines.
    };

    std::string renderer;
    std::size_t nodes = 0;
    std::size_t links = 0;
    std::size_t matrix_side = 0;

    // From the start.
    double empty_window = 0;
    double first_picture = 0;
    double full_matrix = 0;      ///< With the attributes that were there by then.
    double opening_columns = 0;  ///< The layout is final, and each measure has at least an estimate.

    std::vector<Frames> frames;
    std::vector<Still> stills;
    double roll_delay = 0;       ///< The longest from a key until the plot moved.
    double selection_delay = 0;  ///< From the lasso's release until the plot showed the selection.
    double peak_megabytes = 0;
};

/// Opens the file in a 1600 × 1000 window that is not on any screen, and works it with input events.
BenchResult bench_window(const WindowOptions& options);

}  // namespace tessera
