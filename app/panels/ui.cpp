#include "app/panels/ui.hpp"

#include <imgui_internal.h>

#include <algorithm>
#include <utility>

#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

/// Whether ImGui's own font can show the text. What it cannot goes through Pango.
bool plain_script(const std::string& text) {
    for (const char* at = text.c_str(); at < text.c_str() + text.size();) {
        unsigned letter = 0;
        at += std::max(ImTextCharFromUtf8(&letter, at, text.c_str() + text.size()), 1);
        if (letter < ' ' || letter >= 0xFFFD ||
            (letter > 126 && !ImGui::GetFont()->FindGlyphNoFallback(ImWchar(letter))))
            return false;
    }
    return true;
}

void add_sprite(ImDrawList& list, unsigned texture, const SpriteAtlas::Entry& entry, Vec2 at, Color color) {
    at = glm::round(at) + entry.offset;
    list.AddImage(reinterpret_cast<ImTextureID>(static_cast<std::uintptr_t>(texture)), at, at + entry.texels.size(),
                  entry.texels.low / float(SpriteAtlas::side), entry.texels.high / float(SpriteAtlas::side),
                  color.packed());
}

}  // namespace

void Ui::begin_panel(const char* name, const Rect& rect, Vec2 padding, ImGuiWindowFlags extra) {
    const bool scrolls = (extra & ImGuiWindowFlags_AlwaysVerticalScrollbar) != 0;
    ImGui::SetNextWindowPos(rect.low);
    ImGui::SetNextWindowSize(rect.size());
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0.F);
    ImGui::Begin(name, nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     ImGuiWindowFlags_NoFocusOnAppearing | extra |
                     (scrolls ? 0 : ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse));
    ImGui::PopStyleVar(2);
    landmarks[name] = rect;
}

bool Ui::begin_dialog(const char* title, Vec2 nominal_size, bool& open) {
    if (open && !ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    const Vec2 display = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos(display / 2.F, ImGuiCond_Always, Vec2(0.5));
    ImGui::SetNextWindowSize(glm::min(nominal_size * pixel, display - px(24)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(20, 16));
    const bool shown = ImGui::BeginPopupModal(
        title, nullptr, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoTitleBar);
    ImGui::PopStyleVar();
    if (!shown) return false;
    // ImGui 1.86 lets a dialog block others only from its second frame, and asserts if a tooltip appears in its first.
    ImGui::GetCurrentWindow()->WasActive = true;
    const bool on_top = ImGui::IsWindowFocused(ImGuiFocusedFlags_ChildWindows | ImGuiFocusedFlags_NoPopupHierarchy);
    if (on_top && ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape), false)) open = false;
    if (!open) {
        ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
        return false;
    }
    const std::string heading(title, ImGui::FindRenderedTextEnd(title));
    landmarks["dialog:" + heading] = {ImGui::GetWindowPos(),
                                      Vec2(ImGui::GetWindowPos()) + Vec2(ImGui::GetWindowSize())};
    text(heading, palette.ink, true);
    ImGui::Dummy(px(0, 2));
    return true;
}

void Ui::close_menu_on_escape() {
    const ImVector<ImGuiPopupData>& popups = ImGui::GetCurrentContext()->OpenPopupStack;
    // One whose panel has gone would block the window, and could never be closed.
    for (int level = 0; level < popups.Size; ++level) {
        const bool drawn = popups[level].Window && popups[level].Window->WasActive;
        if (!drawn && popups[level].OpenFrameCount + 1 < ImGui::GetFrameCount()) ImGui::ClosePopupToLevel(level, true);
    }
    const int escape = ImGui::GetKeyIndex(ImGuiKey_Escape);
    if (popups.empty() || !popups.back().Window || popups.back().Window == ImGui::GetTopMostPopupModal() ||
        !ImGui::IsKeyPressed(escape, false))
        return;
    ImGui::ClosePopupToLevel(popups.Size - 1, true);
    ImGui::GetIO().KeysDownDuration[escape] = 1e-3F;  // So that a dialog beneath does not see the same press.
}

float Ui::width(const std::string& text, bool strong) const {
    if (!plain_script(text)) return text_size(text, user_font(strong)).x;
    const ImFont* font = strong ? bold : ImGui::GetFont();
    return font->CalcTextSizeA(font->FontSize, 1e9F, 0, text.c_str()).x;
}

void Ui::put(ImDrawList& list, Vec2 top_left, const std::string& text, Color color, float room, bool strong) {
    top_left = glm::round(top_left);
    if (!plain_script(text)) {
        const Label label{fit_text(text, user_font(strong), std::min(room, 1500.F)), Vec2(0), Vec2(0),
                          user_font(strong)};
        if (const auto entry = sprites.label(label, false))
            add_sprite(list, sprites.texture(), *entry, top_left, color);
        return;
    }
    const ImFont* font = strong ? bold : ImGui::GetFont();
    if (width(text, strong) <= room + 0.5F)
        return list.AddText(font, font->FontSize, top_left, color.packed(), text.c_str());
    const char* end = nullptr;
    font->CalcTextSizeA(font->FontSize, std::max(room - width("…", strong), 1.F), 0, text.c_str(), nullptr, &end);
    list.AddText(font, font->FontSize, top_left, color.packed(), (std::string(text.c_str(), end) + "…").c_str());
}

void Ui::text(const std::string& words, std::optional<Color> color, bool strong) {
    const ImGuiWindow& window = *ImGui::GetCurrentWindow();
    const float room =
        (window.Flags & ImGuiWindowFlags_AlwaysAutoResize) != 0 ? px(420) : ImGui::GetContentRegionAvail().x;
    const float baseline = window.DC.CurrLineTextBaseOffset;
    put(*window.DrawList, Vec2(ImGui::GetCursorScreenPos()) + Vec2(0, baseline), words, color.value_or(palette.ink),
        room, strong);
    ImGui::Dummy({std::min(width(words, strong), room), ImGui::GetTextLineHeight() + baseline});
}

void Ui::wrapped(const std::string& words, std::optional<Color> color) {
    const bool sized_to_fit = (ImGui::GetCurrentWindow()->Flags & ImGuiWindowFlags_AlwaysAutoResize) != 0;
    const float room = sized_to_fit ? px(340) : ImGui::GetContentRegionAvail().x;
    ImGui::BeginGroup();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(0, 2));
    std::string line;
    for (std::size_t start = 0; start <= words.size();) {
        const std::size_t end = std::min(words.find_first_of(" \n/", start), words.size());
        const std::string word = words.substr(start, end - start + (end < words.size() && words[end] != '\n'));
        if (!line.empty() && width(line + word) > room) text(std::exchange(line, {}), color);
        line += word;
        if (end == words.size() || words[end] == '\n') text(std::exchange(line, {}), color);
        start = end + 1;
    }
    ImGui::PopStyleVar();
    ImGui::EndGroup();
}

bool Ui::item(const std::string& words, bool checked, bool closes) {
    if (listing) return listing->offer(words, nullptr, true);
    const Vec2 at = ImGui::GetCursorScreenPos();
    ImGui::PushID(words.c_str(), words.c_str() + std::min(words.find("##"), words.size()));
    ImGui::PushID(static_cast<int>(at.y - ImGui::GetWindowPos().y + ImGui::GetScrollY()));
    const bool clicked =
        ImGui::Selectable("##item", false,
                          int{ImGuiSelectableFlags_SpanAvailWidth} | ImGuiSelectableFlags_AllowDoubleClick |
                              (closes ? 0 : ImGuiSelectableFlags_DontClosePopups),
                          {std::min(width(words), px(360)) + px(26), 0});
    ImGui::PopID();
    ImGui::PopID();
    mark("item:" + words);
    const float right = last_item().high.x - px(6);
    put(*ImGui::GetWindowDrawList(), at, words, palette.ink, right - at.x - px(16));
    if (checked)
        ImGui::RenderCheckMark(ImGui::GetWindowDrawList(), {right - px(12), at.y + px(2)}, palette.accent.packed(),
                               px(12));
    return clicked;
}

bool Ui::choose(const char* label, std::string& choice, const std::vector<std::string>& options, const char* none) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Vec2 at = ImGui::GetCursorScreenPos();
    const Vec2 size(ImGui::CalcItemWidth(), ImGui::GetFrameHeight());
    const std::string before = choice;
    if (ImGui::BeginCombo(label, "", ImGuiComboFlags_HeightLarge)) {
        for (const std::string& option : options) {
            if (item(option.empty() ? none : option, option == choice)) choice = option;
        }
        ImGui::EndCombo();
    }
    landmarks[std::string("choose:") + label] = {at, at + size};
    put(list, at + Vec2(ImGui::GetStyle().FramePadding), choice.empty() ? none : choice,
        choice.empty() ? palette.muted : palette.ink, size.x - size.y - px(10));
    return choice != before;
}

void Ui::echo_typing() {
    const ImGuiContext& context = *ImGui::GetCurrentContext();
    const ImGuiInputTextState& field = context.InputTextState;
    if (context.ActiveId == 0 || field.ID != context.ActiveId) return;
    // Only the line that the caret is in.
    const ImWchar* first = field.TextW.Data + std::min(field.GetCursorPos(), field.CurLenW);
    const ImWchar* last = first;
    while (first > field.TextW.Data && first[-1] != '\n') --first;
    while (last < field.TextW.Data + field.CurLenW && *last != '\n') ++last;
    std::string typed(static_cast<std::size_t>(ImTextCountUtf8BytesFromStr(first, last)), ' ');
    ImTextStrToUtf8(typed.data(), static_cast<int>(typed.size()) + 1, first, last);
    std::ranges::replace(typed, '\t', ' ');
    if (plain_script(typed)) return;
    const Vec2 size(std::min(width(typed), px(420)) + px(16), ImGui::GetFrameHeight());
    const Vec2 caret = context.PlatformImePos;
    const Vec2 at =
        glm::max(glm::min(caret - Vec2(size.x / 2, size.y + px(8)), Vec2(context.IO.DisplaySize) - size), Vec2(0));
    const Rect box = Rect{at, at + size}.moved({0, caret.y < size.y + px(8) ? caret.y + size.y : 0});
    ImDrawList& list = *ImGui::GetForegroundDrawList();
    list.AddRectFilled(box.low, box.high, palette.paper.packed(), px(4));
    list.AddRect(box.low, box.high, palette.accent.packed(), px(4));
    put(list, box.low + px(8, 4), typed, palette.ink, px(420));
    landmarks["typed text"] = box;
}

void Ui::heading(const char* words) {
    ImGui::AlignTextToFramePadding();
    text(words, palette.muted, true);
}

void Ui::tip(const std::string& words) {
    if (listing && !std::exchange(listing->described, true)) listing->entries.back().help = words;
    if (words.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) return;
    if (last_item() != tip_owner_ || tip_frame_ + 1 < ImGui::GetFrameCount())
        std::tie(tip_owner_, tip_since_) = std::pair(last_item(), ImGui::GetTime());
    tip_frame_ = ImGui::GetFrameCount();
    // After a click the user knows enough, until the pointer leaves.
    if (ImGui::IsAnyMouseDown() || ImGui::GetIO().WantTextInput) tip_since_ = HUGE_VAL;
    const double wait = tip_since_ + 0.45 - ImGui::GetTime();
    if (wait > -0.1) wake_in(std::max(wait, 0.0));
    if (wait > 0) return;
    ImGui::BeginTooltip();
    wrapped(words);
    ImGui::EndTooltip();
}

bool Ui::tool(const std::string& name, Icon icon, const std::string& label, bool on, const std::string& explanation) {
    const float side = ImGui::GetFrameHeight();
    const float label_start = icon == Icon::None ? px(9) : side;
    const bool pressed =
        ImGui::InvisibleButton(name.c_str(), {label.empty() ? side : label_start + width(label) + px(9), side});
    mark(name);
    const Rect rect = last_item();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Color ground = on                       ? palette.accent.faded(ImGui::IsItemHovered() ? 0.24F : 0.15F)
                         : ImGui::IsItemHovered() ? palette.ink.faded(0.08F)
                                                  : no_color;
    list.AddRectFilled(rect.low, rect.high, ground.packed(), px(5));
    const Color color = on ? palette.accent : blend(palette.ink, palette.muted, 0.5F);
    draw_icon(list, icon, rect.low + side / 2, px(8), color);
    put(list, rect.low + Vec2(label_start, ImGui::GetStyle().FramePadding.y), label, color);
    tip(explanation);
    return pressed;
}

bool Ui::button(const char* label, bool primary, bool enabled) {
    ImGui::BeginDisabled(!enabled);
    if (primary) {
        ImGui::PushStyleColor(ImGuiCol_Text, palette.paper.packed());
        ImGui::PushStyleColor(ImGuiCol_Button, palette.accent.packed());
        ImGui::PushStyleColor(ImGuiCol_ButtonHovered, blend(palette.accent, palette.ink, 0.2F).packed());
    }
    const bool pressed = ImGui::Button(label, {std::max(width(label) + px(24), px(76)), 0});
    ImGui::PopStyleColor(primary ? 3 : 0);
    ImGui::EndDisabled();
    mark(std::string("button:") + label);
    const bool entered =
        ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Enter), false) && !ImGui::IsWindowAppearing() &&
        ImGui::IsWindowFocused(ImGuiFocusedFlags_RootAndChildWindows | ImGuiFocusedFlags_NoPopupHierarchy);
    return pressed || (primary && enabled && entered);
}

std::optional<std::size_t> Ui::reorder(const char* kind, std::size_t index) {
    if (ImGui::BeginDragDropSource()) {
        ImGui::SetDragDropPayload(kind, &index, sizeof index);
        ImGui::Text("Move this %s", kind);
        ImGui::EndDragDropSource();
    }
    if (!ImGui::BeginDragDropTarget()) return std::nullopt;
    const ImGuiPayload* payload = ImGui::AcceptDragDropPayload(kind);
    ImGui::EndDragDropTarget();
    return payload ? std::optional(*static_cast<const std::size_t*>(payload->Data)) : std::nullopt;
}

void Ui::image(ImDrawList& list, const std::shared_ptr<const Image>& picture, Vec2 top_left) {
    if (const auto entry = sprites.image(picture)) add_sprite(list, sprites.texture(), *entry, top_left, rgb(0xFFFFFF));
}

void Ui::scrollbar(const char* id, const Rect& track, double& position, double visible, double total) {
    position = std::clamp(position, 0.0, std::max(total - visible, 0.0));
    if (total <= visible || track.size().x <= 0 || track.size().y <= 0) return;
    const int axis = track.size().y > track.size().x ? 1 : 0;
    const float length =
        std::max(track.size()[axis] * static_cast<float>(visible / total), std::min(px(28), track.size()[axis] / 2));
    const float travel = track.size()[axis] - length;
    ImGui::SetCursorScreenPos(track.low);
    ImGui::InvisibleButton(id, track.size());
    float& grip = *ImGui::GetStateStorage()->GetFloatRef(ImGui::GetID(id));
    const auto start = [&] { return track.low[axis] + travel * static_cast<float>(position / (total - visible)); };
    if (ImGui::IsItemActivated()) grip = pointer()[axis] - start();
    if (grip < 0 || grip > length) grip = length / 2;
    if (ImGui::IsItemActive())
        position = std::clamp((pointer()[axis] - grip - track.low[axis]) / travel, 0.F, 1.F) * (total - visible);
    Rect thumb = track;
    thumb.low[axis] = start();
    thumb.high[axis] = start() + length;
    thumb = thumb.grown(-px(2));
    const bool touched = ImGui::IsItemHovered() || ImGui::IsItemActive();
    ImGui::GetWindowDrawList()->AddRectFilled(thumb.low, thumb.high,
                                              palette.muted.faded(touched ? 0.7F : 0.35F).packed(), px(4));
}

}  // namespace tessera
