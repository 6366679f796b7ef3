#ifndef _WIN32

#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "analysis/platform/system.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif
#ifdef __APPLE__
#include <pthread.h>
#endif

namespace tessera::platform {
namespace {

namespace fs = std::filesystem;

std::error_code last_error() {
    return {errno, std::generic_category()};
}

bool write_all(int file, std::string_view bytes) {
    while (!bytes.empty()) {
        // macOS refuses more than 2 GiB at a time.
        const ssize_t written = ::write(file, bytes.data(), std::min<std::size_t>(bytes.size(), 1U << 30U));
        if (written < 0 && errno != EINTR) return false;
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
    return true;
}

bool flush_to_disk(int file) {
#ifdef __APPLE__
    if (::fcntl(file, F_FULLFSYNC) == 0) return true;  // There fsync stops at the drive's cache.
#endif
    return ::fsync(file) == 0;
}

std::error_code write_in_place(const fs::path& path, std::string_view bytes) {
    const int file = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    const std::error_code cause = file >= 0 && write_all(file, bytes) ? std::error_code() : last_error();
    if (file >= 0) ::close(file);
    return cause;
}

}  // namespace

double peak_memory() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return static_cast<double>(usage.ru_maxrss);
#else
    return static_cast<double>(usage.ru_maxrss) * 1024;
#endif
}

unsigned long process_id() {
    return static_cast<unsigned long>(::getpid());
}

bool standard_error_is_terminal() {
    return ::isatty(STDERR_FILENO) != 0;
}

fs::path home_folder() {
    const char* home = std::getenv("HOME");
    return home ? home : "";
}

fs::path user_state_folder() {
    if (const char* state = std::getenv("XDG_STATE_HOME"); state && *state != 0) return state;
    const fs::path home = home_folder();
    if (home.empty()) return {};
#ifdef __APPLE__
    return home / "Library/Application Support";
#else
    return home / ".local/state";
#endif
}

std::error_code replace_file(const fs::path& path, std::string_view bytes) {
    struct stat earlier {};
    const bool exists = ::stat(path.c_str(), &earlier) == 0;
    if (exists && !S_ISREG(earlier.st_mode)) return write_in_place(path, bytes);
    if (exists && ::access(path.c_str(), W_OK) != 0) return last_error();
    std::error_code unresolved;
    fs::path target = fs::canonical(path, unresolved);  // A symbolic link stays one.
    if (unresolved) target = path;
    const fs::path folder = target.has_parent_path() ? target.parent_path() : ".";

    static std::atomic<unsigned> attempts{0};
    fs::path partial;
    int file = -1;
    do {
        partial = folder / (".tessera-" + std::to_string(process_id()) + '-' + std::to_string(attempts++) + ".partial");
        file = ::open(partial.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (file < 0 && errno == EEXIST);
    if (file < 0) return last_error();
    if (exists) ::fchmod(file, earlier.st_mode & 0777);
    std::error_code cause = write_all(file, bytes) && flush_to_disk(file) ? std::error_code() : last_error();
    if (::close(file) != 0 && !cause) cause = last_error();
    if (!cause && ::rename(partial.c_str(), target.c_str()) != 0) cause = last_error();
    if (cause) {
        ::unlink(partial.c_str());
    } else if (const int entries = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC); entries >= 0) {
        ::fsync(entries);
        ::close(entries);
    }
    return cause;
}

int lock_file(const fs::path& path) {
    const int file = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (file < 0 || ::flock(file, LOCK_EX | LOCK_NB) == 0) return file;
    ::close(file);
    return -1;
}

void unlock_file(int lock) {
    ::close(lock);
}

void lower_thread_priority() {
#if defined(__linux__)
    // Here priority belongs to the thread and to those that it starts.
    ::setpriority(PRIO_PROCESS, 0, std::min(::getpriority(PRIO_PROCESS, 0) + 8, 19));
#elif defined(__APPLE__)
    ::pthread_set_qos_class_self_np(QOS_CLASS_UTILITY, 0);
#endif
}

void keep_heap_mapped() {
#ifdef __GLIBC__
    constexpr std::size_t page = 4096, head_start = 30U << 20U;
    ::mallopt(M_MMAP_THRESHOLD, 32 << 20);
    ::mallopt(M_TRIM_THRESHOLD, 256 << 20);
    if (void* start = std::aligned_alloc(page, head_start)) {
        ::madvise(start, head_start, MADV_HUGEPAGE);
        std::free(start);
    }
#endif
}

}  // namespace tessera::platform

#endif
