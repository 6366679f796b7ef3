#include "app/panels/file_commands.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <fstream>

#include "analysis/graph/text.hpp"
#include "analysis/layout/confirmation.hpp"
#include "engine/explore/saved.hpp"

namespace tessera {
namespace {

namespace fs = std::filesystem;
using Preview = ImportDialog::Preview;

/// "x-nodes.csv" beside "x-edges.csv", as Gephi and others name them.
std::string sibling_node_table(const std::string& path) {
    const std::string name = fs::path(path).filename().string();
    for (const auto& [links, nodes] : {std::pair("edges", "nodes"),
                                       {"links", "nodes"},
                                       {"Edges", "Nodes"},
                                       {"Links", "Nodes"},
                                       {"EDGES", "NODES"}}) {
        const std::size_t at = name.rfind(links);
        if (at == std::string::npos || !lower_case(name).ends_with("sv")) continue;
        std::error_code ignored;
        const fs::path sibling = fs::path(path).replace_filename(std::string(name).replace(at, 5, nodes));
        if (fs::exists(sibling, ignored)) return sibling.string();
    }
    return {};
}

/// Computed columns would be wrong for the new links, so they are left behind.
Network survey_as_ties(Network network) {
    for (Table* table : {&network.node_table, &network.link_table}) {
        for (const ColumnPtr& column : std::vector(table->columns())) {
            if (column->provenance) table->remove(column->name);
        }
    }
    return confirm_ties(network);
}

bool holds_nodes(const std::string& path) {
    InputFile start{path, std::string(1 << 16, '\0')};
    std::ifstream file(path, std::ios::binary);
    file.read(start.bytes.data(), std::ssize(start.bytes));
    start.bytes.resize(static_cast<std::size_t>(file.gcount()));
    return looks_like_node_table(start);
}

}  // namespace

void FileCommands::start(Desk& desk, const Origin& origin, const fs::path& autosaves) {
    desk.tabs.keep_autosaves(autosaves);
    abandoned_ = abandoned_autosaves(autosaves);
    welcome_open_ = origin.path.empty() && abandoned_.empty();
    import_.read(desk,
                 origin.path.empty() ? Origin{std::string(sample_prefix).append(samples()[0].name), {}, true} : origin,
                 Preview::OnError);
}

void FileCommands::guard(Desk& desk, std::function<void()> then) {
    welcome_open_ = false;
    desk.work().unsaved() ? void(after_guard_ = std::move(then)) : then();
}

void FileCommands::open(Desk& desk, Origin origin, Preview preview) {
    welcome_open_ = false;
    import_.read(desk, std::move(origin), preview);
}

void FileCommands::import_again(Desk& desk) {
    guard(desk, [this, &desk] { import_.read(desk, desk.work().origin(), Preview::Again); });
}

void FileCommands::close_tab(Desk& desk, std::size_t index) {
    const Workbench* closing = desk.tabs.all()[index].get();
    const auto close = [&desk, closing] {
        const auto& all = desk.tabs.all();
        const auto found = std::ranges::find(all, closing, &std::unique_ptr<Workbench>::get);
        if (found != all.end()) desk.tabs.close(static_cast<std::size_t>(found - all.begin()));
    };
    if (!closing->unsaved()) return close();
    desk.tabs.show(index);
    guard(desk, close);
}

void FileCommands::quit(Desk& desk, std::size_t first) {
    while (first < desk.tabs.all().size() && !desk.tabs.all()[first]->unsaved()) ++first;
    quitting_ = first >= desk.tabs.all().size();
    if (quitting_) return;
    desk.tabs.show(first);
    guard(desk, [this, &desk, first] { quit(desk, first + 1); });
}

void FileCommands::open_dropped(Desk& desk, const std::vector<std::string>& paths) {
    if (paths.size() > 2)
        return desk.work().say("Drop one network, or a link table together with its node table.", true);
    Origin origin{paths[0]};
    origin.options.nodes_path = paths.size() == 2 ? paths[1] : sibling_node_table(paths[0]);
    if (paths.size() == 2 && holds_nodes(paths[0]) && !holds_nodes(paths[1]))
        std::swap(origin.path, origin.options.nodes_path);
    open(desk, origin, paths.size() == 2 ? Preview::Always : Preview::ForTables);
}

void FileCommands::ask_to_open(Desk& desk) {
    welcome_open_ = false;
    chooser_.ask({.title = "Open a network",
                  .chosen = [this, &desk](const std::string& path, std::size_t) { open_dropped(desk, {path}); }});
}

void FileCommands::save(Desk& desk, bool choose_name, std::function<void()> then) {
    if (!choose_name && !desk.work().saved_path().empty())
        return desk.work().save(desk.work().saved_path(), std::move(then));
    chooser_.ask({"Save the work",
                  {{"Tessera", std::string(saved_ending)}},
                  stem_of(desk),
                  [&desk, then = std::move(then)](const std::string& path, std::size_t) {
                      desk.settings.remember(path, "");
                      desk.work().save(path, then);
                  }});
}

void FileCommands::take_tour(Desk& desk) {
    open(desk, {std::string(tour_path)}, Preview::OnError);
}

void FileCommands::list_samples(Desk& desk, bool described) {
    for (const Sample& sample : samples()) {
        const std::string title(sample.title);
        if (described ? desk.ui.tool("item:" + title, Icon::Home, title, true, "") : desk.ui.item(title))
            open(desk, {std::string(sample_prefix).append(sample.name)}, Preview::OnError);
        if (!described) continue;
        desk.ui.text(std::string(sample.summary), desk.ui.palette.muted);
        ImGui::Dummy(desk.ui.px(0, 1));
    }
}

void FileCommands::list_recent(Desk& desk, std::size_t most) {
    const std::vector<std::string> recent = desk.settings.recent;
    for (std::size_t i = 0; i < std::min(recent.size(), most); ++i) {
        const std::size_t tab = recent[i].find('\t');
        Origin origin{recent[i].substr(0, tab)};
        if (tab != std::string::npos) origin.options.nodes_path = recent[i].substr(tab + 1);
        if (desk.ui.item(fs::path(origin.path).filename().string())) open(desk, origin, Preview::ForTables);
        desk.ui.tip(origin.path);
    }
}

void FileCommands::show_menu(Desk& desk, const Scene* scene) {
    const auto item = [&](const char* label, const char* keys = nullptr, bool enabled = true) {
        return desk.ui.command(label, keys, false, enabled);
    };
    if (item("New network", "Ctrl+N")) open(desk, {std::string(blank_path)}, Preview::OnError);
    if (item("Open…", "Ctrl+O")) ask_to_open(desk);
    if (desk.ui.begin_menu("Open recent", !desk.settings.recent.empty())) {
        list_recent(desk, 10);
        desk.ui.end_menu();
    }
    if (desk.ui.begin_menu("Open a sample")) {
        list_samples(desk, false);
        desk.ui.end_menu();
    }
    if (item("Generate a network…")) generate_.open();
    const Origin& origin = desk.work().origin();
    if (item("Import again, with options…", nullptr, !desk.work().import().format.empty() && origin.path != "-"))
        import_again(desk);
    if (item("Read as a survey of mutual ties", nullptr, desk.now.network.direction() != Direction::Undirected)) {
        desk.tabs.open({Document(survey_as_ties(desk.work().now().network), desk.work().seed())}, {});
    }
    desk.ui.tip(
        "Opens a new network in which a claim and its reply are one confirmed tie, and a claim alone is unconfirmed.");
    if (item("Import notes", nullptr, !desk.work().import().notes.empty())) notes_open_ = true;
    ImGui::Separator();
    if (item("Save", "Ctrl+S")) save(desk, false);
    if (item("Save as…", "Ctrl+Shift+S")) save(desk, true);
    if (item("Copy to a new tab")) desk.tabs.duplicate();
    if (item("Close", "Ctrl+W")) close_tab(desk, desk.tabs.index());
    ImGui::Separator();
    if (item("Export the network…")) export_network(desk);
    if (item("Export the plot…", nullptr, scene != nullptr)) export_figure(desk, *scene, false);
    if (item("Export the matrix…", nullptr, scene != nullptr)) export_figure(desk, *scene, true);
    if (item("Export as a script…")) export_script(desk);
    ImGui::Separator();
    if (item("Quit", "Ctrl+Q")) quit(desk);
}

void FileCommands::show_unsaved_dialog(Desk& desk) {
    bool open = after_guard_ != nullptr;
    if (desk.ui.begin_dialog("Save your work first?", {440, 0}, open)) {
        desk.ui.wrapped("What you have done in " + desk.work().now().network.name +
                        " since it was last saved will be lost otherwise.");
        ImGui::Dummy(desk.ui.px(0, 6));
        const bool keep = desk.ui.button("Save", true);
        ImGui::SameLine();
        const bool drop = desk.ui.button("Don't save");
        ImGui::SameLine();
        open = !desk.ui.button("Cancel") && !keep && !drop;
        if (!open) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
        // What follows may ask about another tab.
        const std::function<void()> then = open ? nullptr : std::exchange(after_guard_, nullptr);
        if (keep) save(desk, false, then);
        if (drop) then();
        return;
    }
    if (!open) after_guard_ = nullptr;
}

void FileCommands::show_recovery_dialog(Desk& desk) {
    bool open = !abandoned_.empty() && !import_.reading() && !ImGui::IsPopupOpen("###import");
    const bool was_open = open;
    if (desk.ui.begin_dialog("Recover unsaved work?", {460, 0}, open)) {
        std::error_code ignored;
        const auto time = std::chrono::system_clock::to_time_t(
            std::chrono::file_clock::to_sys(fs::last_write_time(abandoned_.back(), ignored)));
        const std::string name = autosave_name(abandoned_.back());
        desk.ui.wrapped(
            fmt::format("Tessera ended without saving{}. It has a copy of that work from {:%Y-%m-%d at %H:%M}.",
                        name.empty() ? "" : " " + name, fmt::localtime(time)));
        ImGui::Dummy(desk.ui.px(0, 6));
        if (desk.ui.button("Recover", true)) {
            const auto work = [&desk, path = abandoned_.back().string()](Progress& progress) -> Jobs::Finish {
                auto opened = std::make_shared<Opened>(open_path(path, {}, 1, progress));
                return [&desk, opened, path] { desk.tabs.open(std::move(*opened), {path}, true); };
            };
            desk.work().jobs().start("Recovering", work, true);
            open = false;
        }
        ImGui::SameLine();
        if (desk.ui.button("Ask next time")) open = false;
        ImGui::SameLine();
        if (desk.ui.button("Delete it")) {
            remove_autosave(abandoned_.back());
            open = false;
        }
        if (!open) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (was_open && !open) abandoned_.pop_back();
}

void FileCommands::show_welcome_dialog(Desk& desk) {
    Ui& ui = desk.ui;
    if (!ui.begin_dialog("Welcome to Tessera", {540, 0}, welcome_open_)) return;
    ui.wrapped(
        "Every attribute of a network is an axis. Roll from plot to plot with the arrow keys, drag around nodes to "
        "select them, and see where they go.");
    ImGui::Dummy(ui.px(0, 4));
    ui.heading("Samples");
    list_samples(desk, true);
    if (!desk.settings.recent.empty()) ui.heading("Recent");
    list_recent(desk, 4);
    ImGui::Dummy(ui.px(0, 6));
    if (ui.button("Start exploring", true)) welcome_open_ = false;
    ImGui::SameLine();
    if (ui.button("Take the tour")) take_tour(desk);
    ImGui::SameLine();
    if (ui.button("Open a file…")) ask_to_open(desk);
    ImGui::SameLine();
    ui.text("or drop one here", ui.palette.muted);
    if (!welcome_open_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

void FileCommands::show_message_dialogs(Desk& desk) {
    Ui& ui = desk.ui;
    if (ui.begin_dialog("Import notes", {640, 0}, notes_open_)) {
        for (const std::string& note : desk.work().import().notes) ui.wrapped("• " + note);
        ImGui::Dummy(ui.px(0, 6));
        if (ui.button("Close", true)) notes_open_ = false;
        ImGui::SameLine();
        if (desk.work().origin().path != "-" && ui.button("Import again, with options…")) {
            notes_open_ = false;
            ImGui::CloseCurrentPopup();
            import_again(desk);
        }
        ImGui::EndPopup();
    }
    // A failure waits until other dialogs and menus have closed.
    const bool pending = !desk.work().failures.empty() &&
                         (ImGui::IsPopupOpen("Please note") || !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup));
    bool shown = pending;
    if (ui.begin_dialog("Please note", {560, 0}, shown)) {
        ui.wrapped(desk.work().failures.front());
        ImGui::Dummy(ui.px(0, 6));
        shown = !ui.button("Close", true);
        if (!shown) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (pending && !shown) desk.work().failures.pop_front();
}

void FileCommands::show(Desk& desk) {
    if (desk.pressed('O', true)) ask_to_open(desk);
    if (desk.pressed('S', true) || desk.pressed('S', true, true)) save(desk, desk.pressed('S', true, true));
    if (desk.pressed('Q', true) || desk.input.close_asked) quit(desk);
    if (desk.pressed('N', true)) open(desk, {std::string(blank_path)}, Preview::OnError);
    if (desk.pressed('W', true) && !desk.talk.presenting) close_tab(desk, desk.tabs.index());
    const std::size_t count = desk.tabs.all().size();
    if (desk.pressed(key_tab, true) || desk.pressed(key_tab, true, true))
        desk.tabs.show((desk.tabs.index() + (desk.pressed(key_tab, true) ? 1 : count - 1)) % count);
    if (!desk.input.dropped.empty()) open_dropped(desk, desk.input.dropped);

    // Only one dialog shows at a time, and the question about unsaved work comes first.
    show_unsaved_dialog(desk);
    if (after_guard_) return;
    show_welcome_dialog(desk);
    show_recovery_dialog(desk);
    if (import_.show(desk, chooser_.is_open())) {
        chooser_.ask({.title = "Choose the node table", .chosen = [this, &desk](const std::string& path, std::size_t) {
                          import_.set_node_table(desk, path);
                      }});
    }
    if (auto work = generate_.show(desk)) desk.work().jobs().start("Generating", std::move(*work), true);
    chooser_.show(desk);
    show_message_dialogs(desk);
}

}  // namespace tessera
