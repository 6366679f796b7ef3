#include "app/panels/attribute_dialog.hpp"

#include <algorithm>

#include "engine/explore/condition.hpp"

namespace tessera {
namespace {

std::string as_sentence(std::string text) {
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z' && text.find(':') > text.find(' '))
        text[0] = char(text[0] - 32);
    return text;
}

bool form_item(Ui& ui, std::string_view verb, const char* ending = "…") {
    const bool chosen = ui.item(attribute_form(verb).title + std::string(ending));
    ui.tip(attribute_form(verb).explanation);
    return chosen;
}

}  // namespace

void AttributeDialog::open(std::string_view verb, Domain domain, std::map<std::string, std::string> values) {
    form_ = &attribute_form(verb);
    open_ = true;
    confirmed_ = false;
    entries_ = {domain, std::move(values)};
    tried_ = {};
    trial_ = std::make_shared<AttributeTrial>();
}

void AttributeDialog::show_menu(Desk& desk) {
    const auto items = [&](std::initializer_list<const char*> verbs) {
        for (const char* verb : verbs) {
            if (form_item(desk.ui, verb)) open(verb, Domain::Nodes);
        }
    };
    items({"formula", "rank", "bin", "zscore", "interval"});
    ImGui::Separator();
    items({"aggregate_links", "aggregate_neighbours", "from_ends"});
    ImGui::Separator();
    items({"add_column"});
    if (form_item(desk.ui, "join")) {
        chooser_.ask({.title = "Choose the table to join", .chosen = [this](const std::string& path, std::size_t) {
                          open("join", Domain::Nodes, {{"file", path}});
                      }});
    }
    items({"edit"});
    ImGui::Separator();
    items({"rename_column", "describe_column", "retype_column", "order_values", "keep_column", "delete_column"});
}

void AttributeDialog::show_column_items(Desk& desk, Domain domain, const Column& column) {
    Ui& ui = desk.ui;
    const auto item = [&](const char* verb, bool offered) {
        if (offered && form_item(ui, verb)) open(verb, domain, {{"name", column.name}});
    };
    const auto at_once = [&](const char* verb) {
        desk.dispatch({verb, {{"name", column.name}, {"table", domain == Domain::Nodes ? "nodes" : "links"}}});
    };
    const bool layout = domain == Domain::Nodes && is_layout_axis(column.name);
    const bool own = !column.provenance && !layout;
    if (column.stale() && ui.item("Compute again"))
        desk.dispatch({"recompute", {{"name", attribute_name(domain, column.name)}}});
    item("rename_column", !layout);
    item("describe_column", true);
    item("retype_column", own);
    item("order_values", own && column.type == ColumnType::Category);
    if (!own && !layout && form_item(ui, "keep_column", "")) at_once("keep_column");
    ImGui::Separator();
    if (form_item(ui, "formula")) open("formula", domain, {{"is", condition_name(column.name) + ' '}});
    item("rank", column.quantitative() || column.ordered);
    item("bin", column.quantitative());
    item("zscore", column.quantitative());
    if (layout && column.name.starts_with(default_layout)) return;
    ImGui::Separator();
    if (ui.item("Delete this column")) at_once("delete_column");
}

void AttributeDialog::try_out(Desk& desk, const Action& action) {
    if (std::exchange(tried_, action) == action) return;
    if (trying_) trying_->stop();
    const auto work = [action, before = desk.now, earlier = *trial_, seed = desk.work().seed(),
                       trial = trial_](Progress& progress) -> Jobs::Finish {
        return [trial, found = try_action(before, action, earlier, seed, progress)] { *trial = found; };
    };
    trying_ = desk.work().start_for_document("Preview", work, true);
}

void AttributeDialog::show_trial(Ui& ui) const {
    if (!trial_->error.empty()) return ui.wrapped(as_sentence(trial_->error), ui.palette.warning);
    const auto& sample = trial_->sample;
    if (!sample.empty()) {
        ImDrawList& list = *ImGui::GetWindowDrawList();
        const Vec2 corner = ImGui::GetCursorScreenPos();
        const float room = ImGui::GetContentRegionAvail().x;
        std::vector<float> widths;
        float total = 0;
        for (const auto& cells : sample) {
            float width = ui.px(60);
            for (const std::string& cell : cells) width = std::max(width, ui.width(cell, true) + ui.px(20));
            total += widths.emplace_back(std::min(width, ui.px(widths.size() < trial_->first_made ? 190 : 320)));
        }
        float left = 0;
        for (std::size_t i = 0; i < sample.size(); left += widths[i++]) {
            widths[i] *= std::min(room / total, 1.F);
            const bool made = i >= trial_->first_made;
            for (std::size_t row = 0; row < sample[i].size(); ++row) {
                const Color color = !made ? ui.palette.muted : row == 0 ? ui.palette.accent : ui.palette.ink;
                ui.put(list, corner + Vec2(left, ui.px(21) * float(row)), sample[i][row], color, widths[i] - ui.px(12),
                       row == 0);
            }
        }
        ImGui::Dummy({room, ui.px(21) * float(sample[0].size())});
        ui.mark("preview");
    }
    for (const std::string& note : trial_->notes) ui.wrapped(as_sentence(note));
}

void AttributeDialog::show(Desk& desk) {
    Ui& ui = desk.ui;
    chooser_.show(desk);
    if (!form_) return;
    if (!ui.begin_dialog(form_->title, {640, form_->height}, open_)) {
        if (open_) return;
        if (trying_) trying_->stop();
        form_ = nullptr;
        trial_ = nullptr;
        return;
    }
    ui.wrapped(form_->explanation, ui.palette.muted);
    ImGui::Dummy(ui.px(0, 4));
    Form form{desk, entries_, {form_->verb}, trial_->file.get(), trial_->fault_at};
    ImGui::PushItemWidth(ui.px(340));
    form_->fill(form);
    ImGui::PopItemWidth();
    if (form.lacking.empty()) try_out(desk, form.action);
    if (!form.lacking.empty()) trial_->fault_at.reset();

    ImGui::Dummy(ui.px(0, 4));
    ImGui::BeginChild("trial", {0, -ImGui::GetFrameHeightWithSpacing()});
    form.lacking.empty() ? show_trial(ui) : ui.wrapped(form.lacking, ui.palette.muted);
    ImGui::EndChild();

    const bool tried = trial_->action == form.action;
    const bool hopeless = !form.lacking.empty() || (tried && !trial_->error.empty());
    // Enter takes the focus from a field, and the user will want to go on typing there.
    if (hopeless && (confirmed_ || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Enter), false)))
        entries_.wants_focus = true;
    confirmed_ = (ui.button(form_->button, true, !hopeless) || confirmed_) && !hopeless;
    if (confirmed_ && tried) {
        desk.dispatch(form.action);
        open_ = confirmed_ = false;
    }
    ImGui::SameLine();
    if (ui.button("Cancel")) open_ = false;
    ImGui::EndPopup();
}

}  // namespace tessera
