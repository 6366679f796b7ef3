#include "app/panels/search_bar.hpp"

#include <imgui_internal.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/condition_tokens.hpp"
#include "engine/explore/table_rows.hpp"

namespace tessera {
namespace {

constexpr std::size_t most_completions = 9;

/// Words alone are a search, even "in" or "is", unless they follow the name of an attribute.
bool is_condition(const Network& network, std::string_view text) {
    const std::vector<Token> tokens = condition_tokens(text);
    const std::size_t first = tokens[0].is("not") || tokens[0].is("(") ? 1 : 0;
    const std::string& name = tokens[first].text;
    const ColumnPtr column =
        network.link_table.find(name) ? network.link_table.find(name) : source_column(network, name);
    const bool named = column && (tokens.size() > first + 2 || column->type == ColumnType::Boolean);
    return named || std::ranges::any_of(tokens, [](const Token& token) {
               return token.is_comparison() || token.is("contains") || token.is("missing");
           });
}

}  // namespace

void SearchBar::read(const Network& network) {
    read_text_ = text_;
    highlighted_ = 0;
    reading_ = {is_condition(network, text_), "", std::nullopt, complete_condition(network, text_)};
    std::vector<std::string>& words = reading_.completions.words;
    words.resize(std::min(words.size(), most_completions));
    if (trimmed(text_).empty()) return;
    if (!reading_.is_condition && reading_.completions.start > 0 &&
        std::ranges::count(known_names(network), condition_tokens(text_)[0].text) == 0) {
        words.clear();
    }
    try {
        const auto prepare = [&](const std::string& name) {
            if (const auto demand = demand_for(network, name)) throw ColumnNeeded(*demand);
        };
        const Pick pick = reading_.is_condition ? pick_where(network, text_, prepare)
                                                : Pick{search_rows(network, Domain::Nodes, trimmed(text_))};
        reading_.summary = "Enter selects " + (pick.links ? counted(pick.links->count(), "link") + " and " : "") +
                           counted(pick.nodes.count(), "node");
        if (!reading_.is_condition) reading_.first_matches = nodes_called(network, trimmed(text_));
        if (reading_.first_matches.empty()) reading_.first_matches = pick.nodes.members();
        reading_.first_matches.resize(std::min<std::size_t>(reading_.first_matches.size(), 5));
    } catch (const ConditionError& error) {
        reading_.summary = error.cause;
        reading_.error_at = error.position;
    } catch (const InputError& error) {
        reading_.summary = error.what();
        reading_.error_at = 0;
    } catch (const ColumnNeeded& needed) {
        reading_.summary = "Enter computes " + needed.demand.name + ", then selects";
    }
}

int SearchBar::on_key(ImGuiInputTextCallbackData* data) {
    auto& self = *static_cast<SearchBar*>(data->UserData);
    const Completions& completions = self.reading_.completions;
    const auto count = static_cast<int>(completions.words.size());
    if (count == 0 || self.read_text_ != data->Buf) return 0;
    if (data->EventFlag == ImGuiInputTextFlags_CallbackHistory) {
        self.highlighted_ = (self.highlighted_ + (data->EventKey == ImGuiKey_UpArrow ? count - 1 : 1)) % count;
    }
    if (data->EventFlag == ImGuiInputTextFlags_CallbackCompletion) self.accepted_ = self.highlighted_;
    if (const auto chosen = std::exchange(self.accepted_, std::nullopt)) {
        const auto start = static_cast<int>(completions.start);
        data->DeleteChars(start, data->BufTextLen - start);
        const bool joined = start > 0 && data->Buf[start - 1] != ' ' && data->Buf[start - 1] != '(';
        data->InsertChars(start, ((joined ? " " : "") + completions.words[*chosen] + ' ').c_str());
        data->CursorPos = data->SelectionStart = data->SelectionEnd = data->BufTextLen;
    }
    return 0;
}

void SearchBar::show_hints(Desk& desk, const Rect& field) {
    Ui& ui = desk.ui;
    ImGui::SetNextWindowPos({field.low.x, field.high.y + ui.px(4)});
    ImGui::SetNextWindowSize({field.size().x, 0});
    ImGui::Begin("hints", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::BringWindowToDisplayFront(ImGui::GetCurrentWindow());
    hints_hovered_ = ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem);
    if (text_.empty())
        ui.wrapped("Type a name, or a condition such as\ndegree >= 5 and label contains \"an\"", ui.palette.muted);
    if (reading_.error_at) {
        // The text again, from a little before the fault, with a mark under the place.
        std::size_t from = *reading_.error_at > 40 ? *reading_.error_at - 40 : 0;
        while (from > 0 && (text_[from] & 0xC0) == 0x80) --from;
        const Vec2 mark = Vec2(ImGui::GetCursorScreenPos()) +
                          Vec2(ui.width(text_.substr(from, *reading_.error_at - from)) + ui.px(4), ui.px(16));
        ui.text(text_.substr(from));
        ImGui::GetWindowDrawList()->AddTriangleFilled(mark, mark + ui.px(4, 6), mark + ui.px(-4, 6),
                                                      ui.palette.warning.packed());
    }
    if (!reading_.summary.empty())
        ui.wrapped(reading_.summary, reading_.error_at ? ui.palette.warning : ui.palette.accent);
    const Namer namer(desk.now.network);
    for (const NodeIndex node : reading_.first_matches) {
        if (node < desk.now.network.node_count() && ui.item(namer.node(node)))
            desk.select({"pick", {{"nodes", Value::List{desk.now.network.ids()[node]}}}});
    }
    const std::vector<std::string>& words = reading_.completions.words;
    if (!words.empty()) {
        ImGui::Separator();
        ui.text("Tab completes", ui.palette.muted);
    }
    for (int i = 0; i < std::ssize(words); ++i) {
        if (ui.item(words[i])) std::tie(accepted_, focus_) = std::pair(i, true);
        if (i == highlighted_)
            ImGui::GetWindowDrawList()->AddRectFilled(Ui::last_item().low, Ui::last_item().high,
                                                      ui.palette.accent.faded(0.12F).packed());
    }
    ImGui::End();
}

void SearchBar::show(Desk& desk, float width) {
    if (std::exchange(focus_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(width);
    const bool entered =
        ImGui::InputTextWithHint("##search", "Search, or select by condition (Ctrl+K)", &text_,
                                 ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_CallbackCompletion |
                                     ImGuiInputTextFlags_CallbackHistory | ImGuiInputTextFlags_CallbackAlways,
                                 on_key, this);
    desk.ui.mark("search");
    const Rect field = Ui::last_item();
    const bool active = ImGui::IsItemActive();
    if ((active || entered) && (read_text_ != text_ || ImGui::IsItemActivated())) read(desk.now.network);
    if (entered && reading_.error_at) {
        focus_ = true;
    } else if (entered && !trimmed(text_).empty()) {
        desk.select(reading_.is_condition ? Action{"select", {{"where", trimmed(text_)}}}
                                          : Action{"search", {{"text", trimmed(text_)}}});
        text_.clear();
    }
    // A click on a hint takes the focus from the field, and must still land.
    const bool clicking_hint = hints_hovered_ && (ImGui::IsMouseDown(0) || ImGui::IsMouseReleased(0));
    hints_hovered_ = false;
    if (active || clicking_hint) show_hints(desk, field);
    if (focus_) desk.ui.wake_in(0);
}

}  // namespace tessera
