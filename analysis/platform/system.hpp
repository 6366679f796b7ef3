#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

/// What the standard library cannot ask of the operating system. posix.cpp answers for Linux and macOS, and
/// windows.cpp for Windows.
namespace tessera::platform {

unsigned long process_id();
/// The most memory that the program has held so far, in bytes.
double peak_memory();
bool standard_error_is_terminal();

/// Empty if the user has none.
std::filesystem::path home_folder();
/// Where this user's programs keep their settings. Empty if there is no such place.
std::filesystem::path user_state_folder();

/// Writes beside `path`, flushes to the disk and renames. A device or a pipe is written to instead.
std::error_code replace_file(const std::filesystem::path& path, std::string_view bytes);

/// Claims a file, which is made if need be, until `unlock_file` or the program's death. -1 if the file is already
/// claimed, or cannot be made.
int lock_file(const std::filesystem::path& path);
void unlock_file(int lock);

// These are hints: nothing depends on their success.

/// Lets the program's other threads run before this one.
void lower_thread_priority();
/// Makes the heap keep what is freed, and start on huge pages.
void keep_heap_mapped();

}  // namespace tessera::platform
