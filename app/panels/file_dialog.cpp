#include "app/panels/file_dialog.hpp"

#include <imgui_stdlib.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/platform/system.hpp"

namespace tessera {

namespace fs = std::filesystem;

void FileDialog::ask(Request request) {
    request_ = std::move(request);
    open_ = focus_name_ = true;
    format_ = 0;
    std::error_code ignored;
    enter(folder_.empty() ? fs::current_path(ignored) : folder_);
    name_ = request_.formats.empty() ? "" : request_.suggested_name + request_.formats[0].ending;
}

void FileDialog::enter(const fs::path& folder) {
    std::error_code error;
    folder_ = (folder / "").lexically_normal();
    entries_.clear();
    replacing_.clear();
    for (fs::directory_iterator entry(folder_, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        std::error_code ignored;
        const std::string name = entry->path().filename().string();
        if (!name.starts_with('.')) entries_.push_back({name, entry->is_directory(ignored)});
    }
    problem_ = error ? "This folder cannot be read: " + error.message() : "";
    std::ranges::sort(entries_, {},
                      [](const Entry& entry) { return std::pair(!entry.folder, lower_case(entry.name)); });
}

bool FileDialog::show_listing(Desk& desk) {
    Ui& ui = desk.ui;
    std::optional<fs::path> next_folder;
    bool confirmed = false;
    if (ui.tool("files:up", Icon::Up, "", false, "The folder above")) next_folder = folder_ / "..";
    ImGui::SameLine();
    const fs::path home = platform::home_folder();
    if (!home.empty() && ui.tool("files:home", Icon::Folder, "Home", false, "")) next_folder = home;
    ImGui::SameLine();
    ImGui::AlignTextToFramePadding();
    ui.text(folder_.string(), ui.palette.muted);

    const float below = ImGui::GetFrameHeightWithSpacing() * (request_.extras ? 4.2F : 3.2F);
    ImGui::BeginChild("entries", {0, -below}, true);
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(entries_.size()));
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            const Entry& entry = entries_[i];
            if (entry.folder)
                draw_icon(*ImGui::GetWindowDrawList(), Icon::Folder, Vec2(ImGui::GetCursorScreenPos()) + ui.px(8, 8),
                          ui.px(7), ui.palette.accent);
            ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ui.px(24));
            if (!ui.item(entry.name, entry.name == name_, false)) continue;
            if (entry.folder) next_folder = folder_ / entry.name;
            if (!entry.folder) std::tie(name_, confirmed) = std::pair(entry.name, ImGui::IsMouseDoubleClicked(0));
        }
    }
    if (next_folder) ImGui::SetScrollY(0);
    ImGui::EndChild();
    if (next_folder) enter(*next_folder);
    return confirmed;
}

void FileDialog::accept() {
    const fs::path home = platform::home_folder();
    fs::path path = !home.empty() && name_.starts_with("~/") ? home / name_.substr(2) : folder_ / name_;
    std::error_code ignored;
    focus_name_ = true;
    if (fs::is_directory(path, ignored)) {
        name_.clear();
        return enter(path);
    }
    if (!request_.formats.empty()) {
        // A typed ending chooses its format; without one, the chosen format's is added.
        const auto typed = [&](const Format& format) { return lower_case(name_).ends_with(format.ending); };
        const auto named = std::ranges::find_if(request_.formats, typed);
        if (named == request_.formats.end()) {
            path += request_.formats[format_].ending;
        } else if (!typed(request_.formats[format_])) {
            format_ = static_cast<std::size_t>(named - request_.formats.begin());
        }
    }
    const bool exists = fs::exists(path, ignored);
    if (request_.formats.empty() && !exists) {
        problem_ = "There is no such file.";
    } else if (!fs::is_directory(path.parent_path(), ignored)) {
        problem_ = "There is no folder " + path.parent_path().string();
    } else if (!request_.formats.empty() && exists && replacing_ != path) {
        problem_ = path.filename().string() + " exists. Save again to replace it.";
        replacing_ = path;
    } else {
        open_ = false;
        folder_ = path.parent_path();
        std::exchange(request_.chosen, {})(path.lexically_normal().string(), format_);
    }
}

void FileDialog::show(Desk& desk) {
    Ui& ui = desk.ui;
    const std::string title = request_.title;
    if (title.empty() || !ui.begin_dialog(title.c_str(), {680, 540}, open_)) return;
    bool confirmed = show_listing(desk);
    const bool writing = !request_.formats.empty();
    if (std::exchange(focus_name_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(request_.formats.size() > 1 ? -ui.px(250) : -1);
    ImGui::InputTextWithHint("##name", "File name, or a whole path", &name_, ImGuiInputTextFlags_AutoSelectAll);
    ui.mark("files:name");
    if (request_.formats.size() > 1) {
        std::vector<std::string> titles;
        for (const Format& format : request_.formats) titles.push_back(format.title + " (" + format.ending + ")");
        std::string choice = titles[format_];
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-1);
        if (ui.choose("##format", choice, titles)) {
            format_ = static_cast<std::size_t>(std::ranges::find(titles, choice) - titles.begin());
            name_ = fs::path(name_).replace_extension(request_.formats[format_].ending).string();
        }
    }
    if (request_.extras) request_.extras();
    ImGui::AlignTextToFramePadding();
    ui.text(problem_, ui.palette.warning);
    confirmed |= ui.button(writing ? "Save" : "Open", true, !name_.empty());
    ImGui::SameLine();
    if (ui.button("Cancel")) open_ = false;
    if (confirmed) accept();
    if (!open_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace tessera
