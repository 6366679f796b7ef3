#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#include <windows.h>
// It needs windows.h first.
#include <psapi.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <string>

#include "analysis/platform/system.hpp"

namespace tessera::platform {
namespace {

namespace fs = std::filesystem;

std::error_code last_windows_error() {
    return {static_cast<int>(GetLastError()), std::system_category()};
}

HANDLE open_for_writing(const fs::path& path, DWORD disposition) {
    return CreateFileW(path.c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                       disposition, FILE_ATTRIBUTE_NORMAL, nullptr);
}

std::error_code write_and_close(HANDLE file, std::string_view bytes) {
    bool well = true;
    for (DWORD written = 0; well && !bytes.empty(); bytes.remove_prefix(written)) {
        const auto piece = static_cast<DWORD>(std::min<std::size_t>(bytes.size(), 1U << 30U));
        well = WriteFile(file, bytes.data(), piece, &written, nullptr) != 0;
    }
    if (well && GetFileType(file) == FILE_TYPE_DISK) well = FlushFileBuffers(file) != 0;
    const std::error_code cause = well ? std::error_code() : last_windows_error();
    CloseHandle(file);
    return cause;
}

fs::path folder_in(const wchar_t* variable) {
    const wchar_t* folder = _wgetenv(variable);
    return folder ? folder : L"";
}

}  // namespace

double peak_memory() {
    PROCESS_MEMORY_COUNTERS counters{};
    K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return static_cast<double>(counters.PeakWorkingSetSize);
}

unsigned long process_id() {
    return GetCurrentProcessId();
}

bool standard_error_is_terminal() {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0;
}

fs::path home_folder() {
    return folder_in(L"USERPROFILE");
}

fs::path user_state_folder() {
    return folder_in(L"LOCALAPPDATA");
}

std::error_code replace_file(const fs::path& path, std::string_view bytes) {
    if (const HANDLE earlier = open_for_writing(path, OPEN_EXISTING); earlier != INVALID_HANDLE_VALUE) {
        if (GetFileType(earlier) != FILE_TYPE_DISK) return write_and_close(earlier, bytes);
        CloseHandle(earlier);
    } else if (GetLastError() != ERROR_FILE_NOT_FOUND) {
        return last_windows_error();
    }
    std::error_code unresolved;
    fs::path target = fs::canonical(path, unresolved);  // A symbolic link stays one.
    if (unresolved) target = path;

    static std::atomic<unsigned> attempts{0};
    fs::path partial = target;
    HANDLE file = INVALID_HANDLE_VALUE;
    do {
        partial.replace_filename(".tessera-" + std::to_string(process_id()) + '-' + std::to_string(attempts++) +
                                 ".partial");
        file = open_for_writing(partial, CREATE_NEW);
    } while (file == INVALID_HANDLE_VALUE && GetLastError() == ERROR_FILE_EXISTS);
    if (file == INVALID_HANDLE_VALUE) return last_windows_error();
    std::error_code cause = write_and_close(file, bytes);
    if (!cause && !MoveFileExW(partial.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
        cause = last_windows_error();
    if (cause) DeleteFileW(partial.c_str());
    return cause;
}

int lock_file(const fs::path& path) {
    const HANDLE file = open_for_writing(path, OPEN_ALWAYS);
    if (file == INVALID_HANDLE_VALUE) return -1;
    // Windows bars locked bytes to every other handle, so the lock lies far past the file's content.
    OVERLAPPED place{};
    place.OffsetHigh = 1;
    if (LockFileEx(file, LOCKFILE_EXCLUSIVE_LOCK | LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &place))
        return HandleToLong(file);
    CloseHandle(file);
    return -1;
}

void unlock_file(int lock) {
    CloseHandle(LongToHandle(lock));
}

void lower_thread_priority() {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

void keep_heap_mapped() {}  // Windows' heap takes no such advice.

}  // namespace tessera::platform

#endif
