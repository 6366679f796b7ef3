#pragma once

#include "app/panels/file_dialog.hpp"
#include "app/panels/generate_dialog.hpp"
#include "app/panels/import_dialog.hpp"

namespace tessera {

/// The open document's name, without folder or ending.
std::string stem_of(const Desk& desk);

/// Opening, saving and exporting, with the dialogs that see that no work is lost on the way.
class FileCommands {
public:
    /// Opens `origin`, or else a sample behind the welcome screen; offers to recover work that a crash left.
    void start(Desk& desk, const Origin& origin, const std::filesystem::path& autosaves);
    /// The File menu's items. `scene` is the main plot, for figures.
    void show_menu(Desk& desk, const Scene* scene);
    /// Shortcuts, dropped files, the window's close button, and all dialogs.
    void show(Desk& desk);

    void close_tab(Desk& desk, std::size_t index);
    void take_tour(Desk& desk);
    void export_story(Desk& desk);
    void save_style(Desk& desk);
    void apply_style(Desk& desk);
    void show_notes() { notes_open_ = true; }
    void show_welcome() { welcome_open_ = true; }
    bool quitting() const { return quitting_; }
    bool reading() const { return import_.reading(); }

private:
    /// Runs `then` once unsaved work has been saved or given up.
    void guard(Desk& desk, std::function<void()> then);
    /// Asks about the unsaved work of each tab from `first` on.
    void quit(Desk& desk, std::size_t first = 0);
    void open(Desk& desk, Origin origin, ImportDialog::Preview preview);
    void import_again(Desk& desk);
    void open_dropped(Desk& desk, const std::vector<std::string>& paths);
    void ask_to_open(Desk& desk);
    void save(Desk& desk, bool choose_name, std::function<void()> then = {});
    void export_network(Desk& desk);
    void export_script(Desk& desk);
    void export_figure(Desk& desk, const Scene& scene, bool matrix);
    void list_samples(Desk& desk, bool described);
    void list_recent(Desk& desk, std::size_t most);
    void show_unsaved_dialog(Desk& desk);
    void show_recovery_dialog(Desk& desk);
    void show_welcome_dialog(Desk& desk);
    void show_message_dialogs(Desk& desk);

    FileDialog chooser_;
    ImportDialog import_;
    GenerateDialog generate_;
    std::function<void()> after_guard_;
    std::vector<std::filesystem::path> abandoned_;
    std::string exported_layer_;
    glm::ivec2 figure_size_{0};
    int fineness_ = 2;
    std::string roll_to_;  ///< For a figure of a roll: "x: NAME" or "y: NAME".
    float roll_at_ = 0.5F;
    bool welcome_open_ = false;
    bool notes_open_ = false;
    bool quitting_ = false;
};

}  // namespace tessera
