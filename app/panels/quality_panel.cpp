#include "app/panels/quality_panel.hpp"

#include "analysis/layout/quality.hpp"
#include "app/panels/network_panel.hpp"
#include "engine/explore/layouts.hpp"

namespace tessera {
namespace {

std::vector<Statistic> quality_rows(const Network& network, const Axis& x, const Axis& y, Progress& progress) {
    // A layout is judged in its own units; any other plot as it is scaled.
    const bool layout = layout_shown({x.name, y.name}) && x.source->quantitative() && y.source->quantitative();
    const auto coordinates = [&](const Axis& axis) {
        return layout ? axis.source->values : std::vector<double>(axis.places.begin(), axis.places.end());
    };
    const LayoutGuides stretched{.shared_unit = false};
    std::vector<Statistic> rows;
    for (const QualityFigure& figure : layout_quality(network, coordinates(x), coordinates(y),
                                                      layout ? x.source->guides.get() : &stretched, progress)) {
        rows.push_back({std::string(figure.name) + (figure.estimate ? " (estimate)" : ""), figure.value,
                        std::string(figure.meaning), std::isnan(figure.value) ? "there is nothing to measure" : ""});
    }
    return rows;
}

}  // namespace

void QualityPanel::show(Desk& desk, const Rect& rect) {
    const AxisPtr x = desk.views.plotter.axis(desk.now, desk.now.plot.x);
    const AxisPtr y = desk.views.plotter.axis(desk.now, desk.now.plot.y);
    if (x != x_ || y != y_) {
        std::tie(x_, y_) = std::pair(x, y);
        rows_->clear();
        if (job_) job_->stop();
        const auto work = [rows = rows_, network = desk.now.network, x, y](Progress& progress) -> Jobs::Finish {
            return [rows, found = quality_rows(network, *x, *y, progress)] { *rows = found; };
        };
        job_ = desk.work().start_for_document("drawing quality", work, true);
    }
    desk.ui.begin_panel("quality", rect, desk.ui.px(14, 8), ImGuiWindowFlags_AlwaysVerticalScrollbar);
    show_statistics(desk.ui, *rows_);
    desk.ui.text(rows_->empty() ? "Measuring…" : "Links count as straight lines, unless the layout routes them.",
                 desk.ui.palette.muted);
    ImGui::End();
}

}  // namespace tessera
