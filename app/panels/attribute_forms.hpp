#pragma once

#include "app/panels/desk.hpp"
#include "engine/explore/column_edits.hpp"

namespace tessera {

/// What the user has entered in a dialog about attributes.
struct FormEntries {
    Domain domain = Domain::Nodes;
    std::map<std::string, std::string> values;  ///< By the action's field.
    std::vector<std::string> levels;            ///< A category's values, as they are being ordered.
    std::set<std::string> left_out;             ///< A joined table's columns that are not wanted.
    std::string filled_for;                     ///< The column that the entries were filled in from.
    bool wants_focus = true;
    bool cursor_to_end = false;
};

/// Shows a dialog's widgets for one frame, and gathers the action that they spell.
class Form {
public:
    using Choices = std::vector<std::pair<std::string, std::string>>;  ///< As a script and as a person says it.
    using Suits = bool (*)(const Column&);

    Desk& desk;
    FormEntries& entries;
    Action action;
    const TableFile* file = nullptr;      ///< The table to join, once it is read.
    std::optional<std::size_t> fault_at;  ///< In the formula.
    std::string lacking;                  ///< What must be entered before the action can be tried.

    /// Nodes or links.
    void table();
    /// Null if no column suits.
    ColumnPtr column(const char* label, const std::string& field, Domain domain, Suits suits, const char* kind);
    /// An empty choice sets no field.
    std::string choice(const char* label, const std::string& field, const Choices& choices);
    /// An empty line sets no field.
    std::string line(const char* label, const std::string& field, const char* hint);
    void flag(const char* label, const std::string& field);
    void formula();
    void level_list();
    /// True in the first frame that shows this column, when the entries should be filled in from it.
    bool newly_chosen(const Column& column);
};

/// A dialog that leads to one action.
struct AttributeForm {
    const char* verb;
    const char* title;
    const char* explanation;
    const char* button;
    void (*fill)(Form&);
    float height;  ///< Nominal. It is fixed, so that a preview does not move the fields while one types.
};

const AttributeForm& attribute_form(std::string_view verb);

}  // namespace tessera
