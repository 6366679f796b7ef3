#pragma once

#include "analysis/graph/error.hpp"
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
    /// The columns of a derivation or a "layout" action, where a job has computed them or stands in for them.
    std::vector<ColumnPtr> computed;
    Notes* notes = nullptr;

    /// Tells the user what an action did, or left undone.
    void note(std::string sentence) const {
        if (notes) notes->push_back(std::move(sentence));
    }
};

struct ColumnNeeded : std::exception {
    explicit ColumnNeeded(Demand needed) : demand(std::move(needed)) {}
    Demand demand;
};

/// The exploration after the action. Throws InputError. Undo and redo belong to the Document.
Exploration apply_action(Exploration exploration, const Action& action, const Context& context);

/// Adds the column that `name` stands on, if that is computed on demand and not there yet.
void provide_attribute(Exploration& exploration, std::string_view name, const Context& context);

enum class Effect : std::uint8_t {
    Look,    ///< Nothing that needs saving.
    Change,  ///< Quick at any size.
    Derive,  ///< Computes a column, which may take long: see derive.hpp.
    Edit,    ///< Changes the data, in time proportional to its size.
};
/// Throws InputError if there is no such action, or it has a field that it does not take.
Effect effect_of(const Action& action);

/// The name of a "measure" action's column: the measure's, with whatever was set in brackets, so that variants can
/// stand side by side.
std::string measure_column_name(const Action& action);

/// Every action's name, "undo" and "redo" included.
std::vector<std::string> action_verbs();

}  // namespace tessera
