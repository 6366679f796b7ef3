#pragma once

#include "engine/explore/document.hpp"

namespace tessera {

/// The version of docs/saved-work.md that this program writes. It reads every version up to this one.
constexpr int saved_format_version = 2;
constexpr std::string_view saved_ending = ".tessera";
/// The archive's first entry, and what it holds.
constexpr std::string_view saved_mark_name = "mimetype";
constexpr std::string_view saved_mark = "application/x-tessera";

/// The document, with every state that undo and redo can reach, as the bytes of a `.tessera` file.
std::string saved_bytes(const Document& document);

bool has_saved_ending(const std::string& path);
/// By its content, or by its name where a damaged start hides that.
bool is_saved_work(const InputFile& file);
/// Throws InputError for a damaged file, or one from a newer version.
Document read_saved(const InputFile& file);

}  // namespace tessera
