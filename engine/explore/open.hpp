#pragma once

#include "engine/explore/document.hpp"

namespace tessera {

/// A network that is built into the program. Its path is "sample:NAME".
struct Sample {
    std::string_view name;
    std::string_view title;
    std::string_view summary;
};
constexpr std::string_view sample_prefix = "sample:";
/// The flights with a short story.
constexpr std::string_view tour_path = "sample:tour";
/// A network without nodes, to start from.
constexpr std::string_view blank_path = "sample:empty";
/// The first is the one that opens without a file.
std::span<const Sample> samples();

struct Opened {
    Document document;
    Imported import;  ///< What the reader noted and chose; its network has moved to the document.
    bool saved_work = false;
};

/// Opens a network file, saved work or a sample. Throws InputError.
Opened open_path(const std::string& path, const ReadOptions& options, std::uint64_t seed, Progress& progress);

/// Writes the document as saved work, whatever the path's ending. Throws InputError.
void save_work(const Document& document, const std::string& path);

}  // namespace tessera
