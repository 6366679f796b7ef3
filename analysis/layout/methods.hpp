#pragma once

#include "analysis/layout/catalogue.hpp"
#include "analysis/layout/pieces.hpp"

namespace tessera::layout {

/// One call of a method, with options that the catalogue has checked.
struct Request {
    const Network& network;
    const LayoutOptions& options;
    const LayoutMethod& method;
    Progress& progress;
    Provenance provenance;

    double parameter(std::string_view name) const;
    std::string choice(std::string_view name) const;
    void note(std::string text) { provenance.notes.push_back(std::move(text)); }
    /// The values of a link attribute over their mean, which goes to `mean`. Empty if `name` is.
    /// Throws InputError unless all are positive numbers.
    std::vector<float> link_values(const std::string& name, double* mean = nullptr) const;
    /// Throws InputError, which says that `what` needs them, if there are no start positions.
    const Positions& required_start(std::string_view what) const;
};

Layout layout_of(Positions positions);
Positions positions_of(const Points& points, double unit = 1);

/// Draws a general layout piece by piece, and honours the start, the pins and the watcher.
Layout general_layout(Request& request, const DrawPiece& draw, PieceOptions options = {});
/// Fits `drawn` to the start and bends it so that the pinned nodes lie where they started. Without pins, does nothing.
Positions honour_pins(const Request& request, Positions drawn);

Layout linlog_layout(Request& request);
Layout forceatlas_layout(Request& request);
Layout spring_layout(Request& request);
Layout stress_layout(Request& request);
Layout mds_layout(Request& request);
Layout hde_layout(Request& request);
Layout spectral_layout(Request& request);
Layout circular_layout(Request& request);
Layout random_layout(Request& request);

Layout radial_layout(Request& request);
Layout status_layout(Request& request);
Layout multicircular_layout(Request& request);
Layout group_layout(Request& request);
Layout levels_layout(Request& request);

}  // namespace tessera::layout
