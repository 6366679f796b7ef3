#pragma once

#include "engine/explore/apply.hpp"

namespace tessera {

/// What a derivation reads. It remembers each attribute asked for, so that a change to one outdates the result.
class Sources {
public:
    Sources(Exploration& read, const Context& context)
        : exploration(read), network(read.network), writable_(read), context_(context) {}

    const Exploration& exploration;
    const Network& network;

    /// Brings an attribute up to date in `network`, or computes it. A link's is called "link:NAME" here.
    void prepare(const std::string& name);
    /// The same by a column's name in its table. An unknown one is an InputError.
    ColumnPtr column(Domain domain, const std::string& name);

    /// The layer that the action's "query" names, or else the active one.
    const Layer& layer(const Action& action);

    std::uint64_t seed() const { return context_.seed; }
    Progress& progress() { return context_.progress ? *context_.progress : unwatched_; }
    const std::vector<std::string>& used() const { return used_; }

    const std::string& used_layer() const { return used_layer_; }

private:
    std::string used_layer_;
    Exploration& writable_;
    const Context& context_;
    Progress unwatched_;
    std::vector<std::string> used_;
};

/// A new column under the name that it gets by default. The notes of its provenance are shown to the user.
struct Derived {
    Column column;
    Domain domain = Domain::Nodes;
};

/// An action that computes one column, and may be asked to do so again when the data has changed. The fields "as",
/// "plot" and "layers" are seen to for it. In the window it runs as a job.
struct Derivation {
    std::string_view name;
    std::string_view fields;  ///< As for a Verb.
    Derived (*make)(Sources&, const Action&);
};

std::span<const Derivation> column_derivations();
std::span<const Derivation> chance_derivations();
std::span<const Derivation> value_derivations();
std::span<const Derivation> link_derivations();
std::vector<Derivation> all_derivations();

Derived derive_measure(Sources& sources, const Action& action);

/// The action's column with its name, recipe and inputs. `exploration` gains what had to be computed on the way.
Derived derive_column(Exploration& exploration, const Action& action, const Context& context);
void apply_derivation(Exploration& exploration, const Action& action, const Context& context);

}  // namespace tessera
