// The widgets that the dialogs about attributes are made of.
#include <imgui_stdlib.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "app/panels/attribute_forms.hpp"
#include "engine/explore/condition.hpp"

namespace tessera {
namespace {

std::string completed(const std::string& text, const Completions& completions, const std::string& word) {
    return text.substr(0, completions.start) + word;
}

int on_formula_key(ImGuiInputTextCallbackData* data) {
    Form& form = *static_cast<Form*>(data->UserData);
    if (std::exchange(form.entries.cursor_to_end, false))
        data->CursorPos = data->SelectionStart = data->SelectionEnd = data->BufTextLen;
    if (data->EventFlag != ImGuiInputTextFlags_CallbackCompletion) return 0;
    const Completions completions =
        complete_formula(form.desk.now.network, form.entries.domain, {data->Buf, std::size_t(data->CursorPos)});
    const auto start = static_cast<int>(completions.start);
    if (completions.words.empty() || start == data->CursorPos) return 0;
    data->DeleteChars(start, data->CursorPos - start);
    data->InsertChars(start, completions.words[0].c_str());
    return 0;
}

}  // namespace

void Form::table() {
    entries.values["table"] = entries.domain == Domain::Links ? "links" : "";
    const bool links = !choice("Table", "table", {{"", "Nodes"}, {"links", "Links"}}).empty();
    entries.domain = links ? Domain::Links : Domain::Nodes;
}

ColumnPtr Form::column(const char* label, const std::string& field, Domain domain, Suits suits, const char* kind) {
    const Table& table = desk.now.network.table(domain);
    Choices choices;
    for (const ColumnPtr& column : table.columns()) {
        if (suits(*column)) choices.emplace_back(column->name, column->name);
    }
    std::ranges::stable_partition(choices, [](const auto& one) { return !is_layout_axis(one.first); });
    if (!choices.empty()) return table.find(choice(label, field, choices));
    lacking = std::string(domain == Domain::Nodes ? "The nodes" : "The links") + " have no " + kind + ".";
    return nullptr;
}

std::string Form::choice(const char* label, const std::string& field, const Choices& choices) {
    std::string& value = entries.values[field];
    std::vector<std::string> words;
    for (const auto& one : choices) words.push_back(one.second);
    const auto held = std::ranges::find(choices, value, &Choices::value_type::first);
    std::string chosen = held == choices.end() ? words[0] : held->second;
    desk.ui.choose(label, chosen, words);
    value = std::ranges::find(choices, chosen, &Choices::value_type::second)->first;
    if (!value.empty()) action.set(field, value);
    return value;
}

std::string Form::line(const char* label, const std::string& field, const char* hint) {
    std::string& value = entries.values[field];
    if (std::exchange(entries.wants_focus, false)) ImGui::SetKeyboardFocusHere();
    ImGui::InputTextWithHint(label, hint, &value);
    desk.ui.mark(std::string("field:") + label);
    if (!trimmed(value).empty()) action.set(field, trimmed(value));
    return std::string(trimmed(value));
}

void Form::flag(const char* label, const std::string& field) {
    bool on = !entries.values[field].empty();
    ImGui::Checkbox(label, &on);
    desk.ui.mark(std::string("field:") + label);
    entries.values[field] = on ? "on" : "";
    if (on) action.set(field, true);
}

void Form::formula() {
    Ui& ui = desk.ui;
    std::string& text = entries.values["is"];
    if (std::exchange(entries.wants_focus, false)) {
        ImGui::SetKeyboardFocusHere();
        entries.cursor_to_end = true;
    }
    ImGui::SetNextItemWidth(-1);
    ImGui::InputTextWithHint("##formula",
                             entries.domain == Domain::Nodes ? "log(degree + 1), or if(degree > 5, \"hub\", \"other\")"
                                                             : "source:degree * target:degree",
                             &text, ImGuiInputTextFlags_CallbackCompletion | ImGuiInputTextFlags_CallbackAlways,
                             on_formula_key, this);
    ui.mark("field:Formula");
    const Rect field = Ui::last_item();
    if (fault_at && ui.width(text) < field.size().x - ui.px(20)) {
        const Vec2 mark(field.low.x + ImGui::GetStyle().FramePadding.x + ui.width(text.substr(0, *fault_at)) + ui.px(4),
                        field.high.y - ui.px(3));
        ImGui::GetWindowDrawList()->AddTriangleFilled(mark, mark + ui.px(5, 7), mark + ui.px(-5, 7),
                                                      ui.palette.warning.packed());
    }
    const Completions completions = complete_formula(desk.now.network, entries.domain, text);
    ImGui::AlignTextToFramePadding();
    ui.text(completions.start < text.size() && !completions.words.empty() ? "Tab completes" : "Insert",
            ui.palette.muted);
    for (const std::string& word : completions.words) {
        if (Ui::last_item().high.x + ui.width(word) + ui.px(22) > field.high.x) break;
        ImGui::SameLine(0, ui.px(2));
        if (!ui.tool("complete:" + word, Icon::None, word, false, "")) continue;
        text = completed(text, completions, word);
        entries.wants_focus = true;
        break;
    }
    action.set("is", text);
    if (trimmed(text).empty()) {
        lacking =
            "Signs:  + - * / ^   == != < <= > >=   and, or, not, contains, in, is missing\n"
            "Numbers:  abs, sqrt, exp, log, log2, log10, round, floor, ceil, mod, min, max\n"
            "Choices:  if(condition, then, otherwise), coalesce(a, b)\n"
            "Dates:  year, month, day, weekday, date(year, month, day), start, end\n"
            "Texts:  concat, lower, upper, length, number\n"
            "A name with spaces goes in `backticks`, and a text in \"quotes\".";
    }
}

void Form::level_list() {
    Ui& ui = desk.ui;
    std::vector<std::string>& levels = entries.levels;
    ImGui::BeginChild("levels", {0, ui.px(230)}, true);
    std::optional<std::pair<std::size_t, std::size_t>> move;
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(levels.size()));
    while (clipper.Step()) {
        for (auto i = std::size_t(clipper.DisplayStart); i < std::size_t(clipper.DisplayEnd); ++i) {
            if (ui.tool("up:" + std::to_string(i + 1), Icon::Up, "", false, "") && i > 0) move = {i, i - 1};
            ImGui::SameLine(0, 0);
            if (ui.tool("down:" + std::to_string(i + 1), Icon::Down, "", false, "") && i + 1 < levels.size())
                move = {i, i + 1};
            ImGui::SameLine();
            ui.tool("level:" + std::to_string(i + 1), Icon::None, levels[i], false, "");
            if (const auto moved = Ui::reorder("value", i)) move = {*moved, i};
        }
    }
    ImGui::EndChild();
    if (move && move->first < levels.size()) {
        const std::string moved = levels[move->first];
        levels.erase(levels.begin() + std::ptrdiff_t(move->first));
        levels.insert(levels.begin() + std::ptrdiff_t(move->second), moved);
    }
    if (ui.button("Sort by name")) {
        std::ranges::sort(levels, {}, [](const std::string& level) {
            return std::pair(parse_number(level).value_or(HUGE_VAL), search_key(level));
        });
    }
    ImGui::SameLine();
    if (ui.button("Reverse")) std::ranges::reverse(levels);
    ImGui::SameLine(0, ui.px(16));
    action.set("values", list_value(levels));
}

bool Form::newly_chosen(const Column& column) {
    const std::string name = attribute_name(entries.domain, column.name);
    return std::exchange(entries.filled_for, name) != name;
}

}  // namespace tessera
