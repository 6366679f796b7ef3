#include "app/window/theme.hpp"

#include <fontconfig/fontconfig.h>
#include <imgui_freetype.h>

#include "engine/plot/typeset.hpp"

namespace tessera {
namespace {

/// The file of the plots' typeface, or of whatever the system offers in its place; empty if it has no font at all.
std::string font_file(int weight) {
    FcPattern* wanted =
        FcNameParse(reinterpret_cast<const FcChar8*>((std::string(font_family) + ",sans-serif").c_str()));
    FcPatternAddInteger(wanted, FC_WEIGHT, weight);
    FcConfigSubstitute(nullptr, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    FcResult result{};
    FcPattern* found = FcFontMatch(nullptr, wanted, &result);
    FcChar8* file = nullptr;
    const bool named = found && FcPatternGetString(found, FC_FILE, 0, &file) == FcResultMatch;
    std::string path = named ? reinterpret_cast<const char*>(file) : "";
    if (found) FcPatternDestroy(found);
    FcPatternDestroy(wanted);
    return path;
}

}  // namespace

void load_fonts(Ui& ui) {
    // Latin, Greek, Cyrillic, punctuation and arrows. Ui draws every other script through Pango.
    static constexpr ImWchar ranges[] = {0x20, 0x17F, 0x391, 0x3C9, 0x400, 0x45F, 0x2010, 0x2026, 0x2190, 0x2193, 0};
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    atlas.FontBuilderIO = ImGuiFreeType::GetBuilderForFreeType();
    atlas.FontBuilderFlags = ImGuiFreeTypeBuilderFlags_LightHinting;
    for (const int weight : {FC_WEIGHT_REGULAR, FC_WEIGHT_SEMIBOLD}) {
        const std::string file = font_file(weight);
        ui.bold =
            file.empty() ? atlas.AddFontDefault() : atlas.AddFontFromFileTTF(file.c_str(), ui.px(16), nullptr, ranges);
    }
}

void apply_style(const Ui& ui) {
    ImGuiStyle& style = ImGui::GetStyle();
    style = ImGuiStyle();
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 5};
    style.ItemSpacing = {8, 6};
    style.ItemInnerSpacing = {8, 4};
    style.WindowMinSize = {4, 4};
    style.ScrollbarSize = 11;
    style.FrameRounding = style.GrabRounding = style.ChildRounding = 5;
    style.WindowRounding = style.PopupRounding = 7;
    style.FrameBorderSize = 1;
    style.ScaleAllSizes(ui.pixel);

    const Palette& p = ui.palette;
    const auto set = [&](std::initializer_list<ImGuiCol> roles, Color color) {
        for (const ImGuiCol role : roles) style.Colors[role] = ImGui::ColorConvertU32ToFloat4(color.packed());
    };
    set({ImGuiCol_Text}, p.ink);
    set({ImGuiCol_TextDisabled}, blend(p.muted, p.paper, 0.2F));
    set({ImGuiCol_WindowBg, ImGuiCol_PopupBg, ImGuiCol_FrameBg}, p.paper);
    set({ImGuiCol_MenuBarBg, ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive}, p.panel);
    set({ImGuiCol_Border, ImGuiCol_Separator}, p.rule);
    set({ImGuiCol_ButtonHovered}, blend(p.panel, p.rule, 0.5F));
    set({ImGuiCol_Header, ImGuiCol_HeaderHovered}, p.accent.faded(0.13F));
    set({ImGuiCol_HeaderActive, ImGuiCol_ButtonActive, ImGuiCol_TextSelectedBg, ImGuiCol_SliderGrab},
        p.accent.faded(0.3F));
    set({ImGuiCol_SliderGrabActive}, p.accent.faded(0.5F));
    set({ImGuiCol_CheckMark, ImGuiCol_DragDropTarget, ImGuiCol_NavHighlight}, p.accent);
    set({ImGuiCol_ScrollbarBg, ImGuiCol_ChildBg}, no_color);
    set({ImGuiCol_ScrollbarGrab}, p.muted.faded(0.35F));
    set({ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive}, p.muted.faded(0.7F));
    set({ImGuiCol_ModalWindowDimBg}, rgb(0x10141A).faded(0.2F));
}

}  // namespace tessera
