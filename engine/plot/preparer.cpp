#include "engine/plot/preparer.hpp"

namespace tessera {

std::optional<Exploration> Preparer::ready(Plotter& plotter, const Exploration& wanted, const Sitting& sitting,
                                           const std::optional<PlotKey>& next) {
    if (has_ended(work_)) latest_ = work_.get();
    behind_ = is_large(wanted.network) && !plotter.prepared(wanted, sitting);
    Sitting coming = sitting;
    if (!behind_ && next) coming.plots = {*next};
    if (!work_.valid() && is_large(wanted.network) && !plotter.prepared(wanted, coming)) {
        work_ = std::async(std::launch::async, [plotter, wanted, coming]() mutable {
            plotter.prepare(wanted, coming);
            return wanted;
        });
    }
    if (!behind_) return latest_ = wanted;
    if (!latest_ || !plotter.prepared(*latest_, sitting)) return std::nullopt;
    latest_->zoom = wanted.zoom;
    return latest_;
}

}  // namespace tessera
