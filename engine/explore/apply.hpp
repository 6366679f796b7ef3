#pragma once

#include "engine/explore/action.hpp"
#include "engine/explore/attributes.hpp"
#include "engine/explore/exploration.hpp"

namespace tessera {

/// The circumstances in which an action is applied.
struct Context {
    std::uint64_t seed = 1;
    Progress* progress = nullptr;
    /// False where the caller must not be kept waiting: an action that needs a column throws ColumnNeeded instead.
    bool may_compute = true;
    /// The columns of a "measure" or "layout" action, where a job has computed them or stands in for them.
    std::vector<ColumnPtr> computed;
};

struct ColumnNeeded : std::exception {
    explicit ColumnNeeded(Demand needed) : demand(std::move(needed)) {}
    Demand demand;
};

/// The exploration after the action. Throws InputError. Undo and redo belong to the Document.
Exploration apply_action(Exploration exploration, const Action& action, const Context& context);

/// Adds the column that `name` stands on, if that is computed on demand and not there yet.
void provide_attribute(Exploration& exploration, std::string_view name, const Context& context);

/// The column that a "measure" action adds.
Column measure_for_action(const Exploration& exploration, const Action& action, const Context& context);

/// Its name: the measure's, with whatever was set in brackets, so that variants can stand side by side.
std::string measure_column_name(const Action& action);

/// Every action's name, "undo" and "redo" included.
std::vector<std::string> action_verbs();

}  // namespace tessera
