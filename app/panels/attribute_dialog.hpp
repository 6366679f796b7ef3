#pragma once

#include "app/panels/attribute_forms.hpp"
#include "app/panels/attribute_trial.hpp"
#include "app/panels/file_dialog.hpp"

namespace tessera {

/// The Attributes menu, a table heading's share of it, and their dialogs, which preview what they would do.
class AttributeDialog {
public:
    void show_menu(Desk& desk);
    /// The items about one column.
    void show_column_items(Desk& desk, Domain domain, const Column& column);
    void open(std::string_view verb, Domain domain, std::map<std::string, std::string> values = {});
    void show(Desk& desk);

private:
    void try_out(Desk& desk, const Action& action);
    void show_trial(Ui& ui) const;

    const AttributeForm* form_ = nullptr;
    bool open_ = false;
    FormEntries entries_;
    FileDialog chooser_;

    Action tried_;
    std::shared_ptr<AttributeTrial> trial_;  ///< The latest to have ended.
    std::shared_ptr<Progress> trying_;
    bool confirmed_ = false;  ///< The action is dispatched as soon as its trial has gone well.
};

}  // namespace tessera
