#include "app/panels/network_panel.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/plot/ticks.hpp"

namespace tessera {
namespace {

constexpr const char* statistics_job = "network statistics";

bool is_partition(const Column& column) {
    return column.type == ColumnType::Category && (column.provenance || column.levels.size() * 2 <= column.size());
}

/// One that was restricted to a layer or relation would need those masks again.
bool has_centralization(const Column& column) {
    const auto restricted = [](const auto& parameter) { return parameter.first == "subset"; };
    return is_centrality(column) && !column.provenance->estimate &&
           std::ranges::none_of(column.provenance->parameters, restricted);
}

Drawing degree_chart(const DegreeDistribution& distribution, const Rect& rect, const Ui& ui) {
    Drawing chart;
    const Palette& palette = ui.palette;
    const Font font{11 * ui.pixel};
    const Rect frame{rect.low + ui.px(48, 28), rect.high - ui.px(16, 34)};
    chart.add(Label{"Share of nodes with at least this degree",
                    rect.low + ui.px(4, 6),
                    Vec2(0),
                    {12 * ui.pixel, true},
                    palette.muted});
    if (distribution.points.empty() || frame.size().y < ui.px(20)) return chart;
    const double widest = std::max(distribution.points.back().degree, 2.0) * 1.2;
    const double rarest = std::min(distribution.points.back().at_least, 0.5) / 1.5;
    const auto at = [&](double degree, double share) {
        return frame.low +
               Vec2(std::log(degree * 1.1) / std::log(widest * 1.1), std::log(share) / std::log(rarest)) * frame.size();
    };
    for (const Tick& tick : logarithmic_ticks(1, widest, true)) {
        if (widest > 3000 && tick.label[0] == '3') continue;
        const float x = at(tick.value, 1).x;
        chart.line({x, frame.low.y}, {x, frame.high.y}, palette.grid, ui.px(1));
        chart.add(Label{tick.label, {x, frame.high.y + ui.px(3)}, {0.5, 0}, font, palette.muted});
    }
    for (const Tick& tick : logarithmic_ticks(rarest, 1, false)) {
        if (tick.label.back() != '1' && rarest < 0.05) continue;
        const float y = at(1, tick.value).y;
        chart.line({frame.low.x, y}, {frame.high.x, y}, palette.grid, ui.px(1));
        chart.add(Label{tick.label, {frame.low.x - ui.px(5), y}, {1, 0.5}, font, palette.muted});
    }
    Path fitted{{}, layer_color(0), 1.6F * ui.pixel};
    for (const DegreeDistribution::Point& point : distribution.points) {
        chart.add(Disc{at(point.degree, point.at_least), 2.2F * ui.pixel, palette.node});
        if (point.fitted >= rarest) fitted.points.push_back(at(point.degree, point.fitted));
    }
    chart.add(fitted);
    const auto& law = distribution.law;
    chart.add(Label{law ? fmt::format("power law from degree {}: exponent {:.2f}, KS {:.3f}", law->cutoff,
                                      law->exponent, law->distance)
                        : "too few degrees to fit a power law",
                    {frame.high.x, rect.high.y - ui.px(2)},
                    Vec2(1),
                    font,
                    law ? layer_color(0) : palette.muted});
    return chart;
}

}  // namespace

void show_statistics(Ui& ui, const std::vector<Statistic>& rows) {
    for (const Statistic& row : rows) {
        const Vec2 at = ImGui::GetCursorScreenPos();
        const float width = ImGui::GetContentRegionAvail().x;
        ImGui::PushID(&row);
        if (ImGui::Selectable("##row")) ImGui::SetClipboardText(exact_number(row.value).c_str());
        ImGui::PopID();
        ui.mark("statistic:" + row.name);
        ui.tip(row.name + ": " + (row.reason.empty() ? exact_number(row.value) : "undefined, as " + row.reason) + "\n" +
               row.meaning + "\nClick to copy the value.");
        const std::string value = row.reason.empty() ? readable_number(row.value) : "undefined";
        ImDrawList& list = *ImGui::GetWindowDrawList();
        ui.put(list, at, row.name, ui.palette.ink, ui.px(215));
        ui.put(list, at + Vec2(ui.px(275) - ui.width(value, true), 0), value,
               row.reason.empty() ? ui.palette.ink : ui.palette.muted, 1e9F, true);
        ui.put(list, at + ui.px(290, 0), row.meaning, ui.palette.muted, width - ui.px(290));
    }
}

void NetworkPanel::compute_missing(Desk& desk) {
    Jobs& jobs = desk.work().jobs();
    const Network& network = desk.now.network;
    const auto start = [&](const char* title, Jobs::Work work) {
        jobs_.push_back(desk.work().start_for_document(title, std::move(work), true));
    };
    if (std::exchange(measured_, network.structure) != network.structure) {
        for (const auto& job : std::exchange(jobs_, {})) {
            if (const auto progress = job.lock()) progress->stop();
        }
        results_ = std::make_shared<Results>();
        start("degree distribution", [results = results_, network](Progress&) -> Jobs::Finish {
            return [results, found = degree_distribution(network, {})] { results->degrees = found; };
        });
        start(statistics_job, [results = results_, network](Progress& progress) -> Jobs::Finish {
            return [results, found = network_statistics(network, {}, progress)] { results->whole = found.rows; };
        });
    }
    for (const ColumnPtr& column : network.node_table.columns()) {
        if (jobs.has("column statistics") || results_->of_columns.contains(column)) continue;
        results_->of_columns[column];
        if (column->stale() || (!is_partition(*column) && !has_centralization(*column))) continue;
        start("column statistics", [results = results_, network, column](Progress& progress) -> Jobs::Finish {
            auto rows = is_partition(*column) ? partition_statistics(network, *column, {}, progress).rows
                                              : std::vector{centralization(network, *column, {})};
            return [results, column, rows] { results->of_columns[column] = rows; };
        });
    }
}

void NetworkPanel::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    compute_missing(desk);
    // Where the chart would crowd out the rows' meanings, it goes below the rows of the power law.
    const bool beside = rect.size().x >= ui.px(1000);
    const float split = rect.high.x - (beside ? ui.px(340) : 0);
    Rect chart{{split + ui.px(8), rect.low.y}, rect.high};
    ui.begin_panel("network", {rect.low, {split, rect.high.y}}, ui.px(14, 8), ImGuiWindowFlags_AlwaysVerticalScrollbar);
    if (results_->whole.empty() && desk.work().jobs().has(statistics_job))
        ui.text("Measuring all distances…", ui.palette.muted);
    if (results_->whole.empty() && !desk.work().jobs().has(statistics_job) && ui.button("Compute the statistics"))
        measured_ = nullptr;
    show_statistics(ui, results_->whole);
    if (!beside) {
        ImGui::Dummy({std::min(ImGui::GetContentRegionAvail().x, ui.px(480)),
                      std::clamp(rect.size().y, ui.px(120), ui.px(220))});
        chart = Ui::last_item();
    }
    for (const bool partitions : {false, true}) {
        bool first = true;
        for (const ColumnPtr& column : desk.now.network.node_table.columns()) {
            const auto rows = results_->of_columns.find(column);
            if (rows == results_->of_columns.end() || rows->second.empty() || is_partition(*column) != partitions)
                continue;
            if (partitions || std::exchange(first, false))
                ui.heading(partitions ? ("Groups by " + column->name).c_str() : "Centralization");
            show_statistics(ui, rows->second);
        }
    }
    ImGui::End();
    ui.landmarks["network:degrees"] = chart;
    const Rect seen{glm::max(chart.low, rect.low), glm::min(chart.high, rect.high)};
    if (results_->degrees && seen.size().y > 0) desk.paint(degree_chart(*results_->degrees, chart, ui), Vec2(0), seen);
}

}  // namespace tessera
