#pragma once

#include "analysis/transform/merge_rules.hpp"
#include "app/panels/desk.hpp"

namespace tessera {

/// The Network menu's items that merge, split, project and collapse, with their dialogs. Each dialog edits an action,
/// and tries it in the background to say what it would do.
class ReshapeDialogs {
public:
    void show_items(Desk& desk);
    void show(Desk& desk);

private:
    struct Form;
    /// What a job found out about an action.
    struct Trial {
        Action action;
        std::shared_ptr<Progress> progress;
        Notes notes;
        bool done = false;
        bool refused = false;
        bool changes = false;
    };

    static std::span<const Form> forms();
    void open(Desk& desk, const Form& form);
    void ask_merge_links(Desk& desk);
    void ask_split_links(Desk& desk);
    void ask_merge_nodes(Desk& desk);
    void ask_project(Desk& desk);
    void ask_quotient(Desk& desk);

    // Widgets for the action's fields.
    void ask_flag(Ui& ui, const char* field, bool usual, const char* label, const char* help);
    bool ask_text(Ui& ui, const char* field, const char* label, const std::vector<std::string>& options,
                  const char* none);
    void ask_layer(Desk& desk, const char* label, const char* none);
    void ask_rules(Desk& desk, std::initializer_list<std::pair<Domain, Merged>> tables);

    void guess_modes(Desk& desk);
    void list_modes(const Network& network);
    Action whole_action() const;
    void try_out(Desk& desk, const Action& action);
    void show_outcome(Ui& ui) const;

    const Form* form_ = nullptr;  ///< Of the open dialog.
    Action action_;
    MergeRules rules_;                ///< Those that the user changed, by attribute name.
    std::vector<std::string> modes_;  ///< The values of a projection's attribute.
    bool new_tab_ = true;
    std::shared_ptr<Trial> trial_;
    std::shared_ptr<Progress> guessing_;
};

}  // namespace tessera
