#pragma once

#include "engine/explore/column_edits.hpp"

namespace tessera {

/// What an action about attributes would do, found by doing it to a copy.
struct AttributeTrial {
    Action action;
    std::string error;
    std::optional<std::size_t> fault_at;  ///< In a formula.
    Notes notes;
    /// The first rows of what it makes, column by column, each under its heading.
    std::vector<std::vector<std::string>> sample;
    std::size_t first_made = 0;  ///< The sample's columns before this one are there for comparison.

    std::shared_ptr<const TableFile> file;  ///< Of a join.
    Notes file_notes;
};

/// `earlier` may have read the file to join already.
AttributeTrial try_action(const Exploration& before, const Action& action, const AttributeTrial& earlier,
                          std::uint64_t seed, Progress& progress);

}  // namespace tessera
