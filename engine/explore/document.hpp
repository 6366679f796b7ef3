#pragma once

#include "analysis/graph/error.hpp"
#include "analysis/io/read.hpp"
#include "engine/explore/apply.hpp"

namespace tessera {

/// An exploration with all the states that led to it, and the actions between them.
class Document {
public:
    explicit Document(Network network = {}, std::uint64_t seed = 1);
    /// `actions[i]` leads from `states[i]` to `states[i + 1]`.
    Document(std::vector<Exploration> states, std::vector<Action> actions, std::size_t position, std::uint64_t seed);

    const Exploration& now() const { return states_[position_]; }
    const std::vector<Exploration>& states() const { return states_; }
    const std::vector<Action>& actions() const { return actions_; }
    std::size_t position() const { return position_; }
    std::uint64_t seed() const { return seed_; }
    bool can_undo() const { return position_ > 0; }
    bool can_redo() const { return position_ < actions_.size(); }

    /// Applies any action, "undo" and "redo" included. One that throws changes nothing.
    void apply(const Action& action, Context context = {});
    /// Takes in what `apply_action` has made of the present state elsewhere.
    void commit(const Action& action, Exploration next);
    /// Applies a script, one JSON action a line, and then refreshes. An error names the file and the line.
    void run_script(const InputFile& script, const Context& context = {});
    /// Computes again the stale columns that need no say of the user's, and notes those that remain.
    void refresh(const Context& context);
    /// The actions in force, as a script.
    std::string script() const;

    /// Gives a column that was computed on demand to every state that lacks it or has only an estimate or a stale one.
    /// That is no step of the user's, so undo does not take it away. Without `replace`, only gaps are filled.
    void adopt(Domain domain, Column column, bool replace = true);
    /// The same for a column computed from `network`, which need not be the present one.
    void adopt(const Network& network, Domain domain, Column column, bool replace = true);
    /// Puts `column`, under the old one's name, wherever `old` is. Returns it.
    ColumnPtr replace(const ColumnPtr& old, Column column);
    /// Undoes the last action, and forgets it.
    void retract();
    /// Gives the matrix this order in every state where the user has chosen none.
    void settle_matrix_order(const std::vector<std::string>& order);
    /// Computes and adopts what `name` stands on, if need be.
    void provide(std::string_view name);
    void provide(const Demand& demand);

private:
    std::vector<Exploration> states_;
    std::vector<Action> actions_;
    std::size_t position_ = 0;
    std::uint64_t seed_ = 1;
};

/// The network with a 0/1 column "query:NAME" for each layer, on nodes and on links. If `only_layer` names one,
/// just its nodes and its links between them.
Network exported_network(const Exploration& exploration, const std::string& only_layer = {});

}  // namespace tessera
