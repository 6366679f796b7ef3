#include "app/panels/comparison_dialog.hpp"

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"

namespace tessera {

void ComparisonDialog::show_items(Desk& desk) {
    if (desk.tabs.all().size() < 2) return;
    ImGui::Separator();
    if (desk.ui.item("Compare the open networks…")) start(desk);
    desk.ui.tip("Their statistics, side by side.");
    const Document& document = desk.work().document();
    if (!document.can_undo()) return;
    const Action last = document.actions()[document.position() - 1];
    if (desk.ui.item("Repeat the last step in the others")) {
        desk.tabs.dispatch_to_others(last);
        desk.work().say("Repeating it in " + counted(desk.tabs.all().size() - 1, "other network"));
    }
    desk.ui.tip("A measure, a formula, a filter or any other step. The last one was\n" +
                action_line(last).substr(0, 300));
}

void ComparisonDialog::start(Desk& desk) {
    for (const auto& bench : desk.tabs.all()) {
        const auto result = results_.emplace_back(std::make_shared<Result>(Result{bench->now().network.name}));
        const auto work = [result, network = bench->now().network](Progress& progress) -> Jobs::Finish {
            return [result, found = network_statistics(network, {}, progress)] { result->rows = found.rows; };
        };
        result->job = desk.work().start_for_document("statistics of " + result->name, work, true);
    }
}

std::string ComparisonDialog::cell(const Result& result, const std::string& name, bool exact) {
    const auto row = std::ranges::find(result.rows, name, &Statistic::name);
    if (row == result.rows.end()) return exact || result.job.expired() ? "" : "…";
    return exact ? exact_number(row->value) : row->reason.empty() ? readable_number(row->value) : "undefined";
}

void ComparisonDialog::show(Desk& desk) {
    Ui& ui = desk.ui;
    bool open = !results_.empty();
    const float column = 170;
    if (ui.begin_dialog("The open networks", {290 + column * static_cast<float>(results_.size()), 640}, open)) {
        std::vector<Statistic> rows;
        for (const auto& result : results_) {
            std::ranges::copy_if(result->rows, std::back_inserter(rows), [&](const Statistic& row) {
                return std::ranges::count(rows, row.name, &Statistic::name) == 0;
            });
        }
        ImGui::BeginChild("rows", {0, -ImGui::GetFrameHeightWithSpacing() - ui.px(6)}, false,
                          ImGuiWindowFlags_HorizontalScrollbar);
        const auto line = [&](const std::string& name, const std::string& meaning) {
            const Vec2 at = ImGui::GetCursorScreenPos();
            ImDrawList& list = *ImGui::GetWindowDrawList();
            ImGui::Selectable(("##" + name).c_str(), false, ImGuiSelectableFlags_DontClosePopups,
                              {ui.px(225 + column * static_cast<float>(results_.size())), 0});
            ui.mark("compared:" + name);
            ui.tip(meaning);
            ui.put(list, at, name, ui.palette.ink, ui.px(220));
            float right = ui.px(220);
            for (const auto& result : results_) {
                const std::string text = name.empty() ? result->name : cell(*result, name, false);
                const float width = std::min(ui.width(text, name.empty()), ui.px(column - 12));
                right += ui.px(column);
                ui.put(list, at + Vec2(right - width, 0), text, name.empty() ? ui.palette.accent : ui.palette.ink,
                       width, name.empty());
            }
        };
        line("", "");
        for (const Statistic& row : rows) line(row.name, row.meaning);
        if (rows.empty()) ui.text("Measuring all distances…", ui.palette.muted);
        ImGui::EndChild();
        open = !ui.button("Close", true);
        ImGui::SameLine();
        if (ui.button("Copy as CSV")) {
            std::string text = "name";
            for (const auto& result : results_) text += ',' + csv_cell(result->name);
            for (const Statistic& row : rows) {
                text += '\n' + csv_cell(row.name);
                for (const auto& result : results_) text += ',' + cell(*result, row.name, true);
            }
            ImGui::SetClipboardText((text + '\n').c_str());
            desk.work().say("Copied the table");
        }
        if (!open) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (open) return;
    for (const auto& result : std::exchange(results_, {})) {
        if (const auto job = result->job.lock()) job->stop();
    }
}

}  // namespace tessera
