#pragma once

#include <functional>

#include "analysis/io/table_file.hpp"
#include "engine/explore/apply.hpp"

/// What the actions that change the user's columns have in common.
namespace tessera {

/// A column that an action is about.
struct ColumnAt {
    Domain domain = Domain::Nodes;
    ColumnPtr column;
};

/// Reads "name" and "table". Without "table", "link:NAME" is a column of the links.
ColumnAt named_column(const Network& network, const Action& action);
/// The same once it is up to date. A script must find the columns that the window computes by itself.
ColumnAt provided_column(Exploration& exploration, const Action& action, const Context& context);
/// Throws InputError unless the column is the user's own.
void need_own_column(const Column& column);
/// Throws InputError unless a new column of the table can be called so.
void need_free_name(const Table& table, const std::string& name);

/// The network in sight, then each filter's whole one.
std::vector<Network*> all_networks(Exploration& exploration);
/// Applies `change` to a copy of the column in each of those that has it.
void change_column(Exploration& exploration, const ColumnAt& at, const std::function<void(Column&)>& change);

/// Makes `levels` those of a category or a list. It must hold each that is in use.
void set_levels(Column& column, std::vector<std::string> levels);
/// Whether each level of a category or a list occurs.
std::vector<bool> levels_in_use(const Column& column);

/// `the node "Ada"` or `link 7`.
std::string row_words(const Network& network, Domain domain, std::size_t row);
/// "a whole number", "a date such as 2001-03-04".
std::string_view type_words(ColumnType type);
/// Reads "decimal" and "dates".
ReadOptions spelling_options(const Action& action);
/// A reader's note or error, with the action's fields in place of the command's options.
std::string for_scripts(std::string sentence);

/// The file that a "join" action names, and the notes on reading it.
TableFile table_to_join(const Action& action, Progress& progress, Notes& notes);
/// Applies a "join" action whose file has been read.
void join_table(Exploration& exploration, const TableFile& file, const Action& action, const Context& context);

void rename_column(Exploration& exploration, const Action& action, const Context& context);
void edit_cells(Exploration& exploration, const Action& action, const Context& context);
void set_node_id(Exploration& exploration, const Action& action, const Context& context);

}  // namespace tessera
