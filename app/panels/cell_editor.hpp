#pragma once

#include "app/panels/desk.hpp"
#include "engine/explore/table_rows.hpp"

namespace tessera {

/// A text field over one cell of a table.
class CellEditor {
public:
    /// How the user left the cell.
    enum class Exit : std::uint8_t { None, Here, Down, Up, Right, Left };

    static bool can_edit(const TableColumn& column);

    /// What is typed goes into all of `rows`. It starts as the value in `shown`.
    void open(const Network& network, Domain domain, const TableColumn& column, std::uint32_t shown,
              std::vector<std::uint32_t> rows);
    void close() { rows_.clear(); }
    bool is_open() const { return !rows_.empty(); }
    /// Dispatches the edit when the user leaves the cell. A value that does not suit keeps the field open.
    Exit show(Desk& desk, const Rect& cell);

private:
    static int on_key(ImGuiInputTextCallbackData* data);
    bool commit(Desk& desk);

    Domain domain_ = Domain::Nodes;
    TableColumn column_;
    std::vector<std::uint32_t> rows_;
    std::string original_;
    std::string text_;
    std::string error_;
    Exit asked_ = Exit::None;
    bool wants_focus_ = false;
    int opened_ = 0;  ///< How often, so that each cell has a field of its own.
};

}  // namespace tessera
