#include "app/panels/recovery.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <fstream>

namespace tessera {
namespace {

namespace fs = std::filesystem;

fs::path lock_path(fs::path file) {
    return file.replace_extension(".lock");
}

/// -1 if another program holds it.
int take_lock(const fs::path& file) {
    const int descriptor = open(lock_path(file).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (descriptor < 0 || flock(descriptor, LOCK_EX | LOCK_NB) == 0) return descriptor;
    close(descriptor);
    return -1;
}

std::string fresh_name() {
    static int slots = 0;
    return std::to_string(std::time(nullptr)) + '-' + std::to_string(getpid()) + '-' + std::to_string(++slots);
}

}  // namespace

RecoverySlot::RecoverySlot(const fs::path& folder) : file_(folder / (fresh_name() + ".tessera")) {
    fs::create_directories(folder);
    fs::permissions(folder, fs::perms::owner_all);  // Autosaves hold the user's data.
    lock_ = take_lock(file_);
    if (lock_ < 0) throw std::runtime_error("cannot write to " + folder.string());
}

RecoverySlot::~RecoverySlot() {
    if (std::uncaught_exceptions() == 0) remove_autosave(file_);
    close(lock_);
}

void RecoverySlot::discard() const {
    std::error_code ignored;
    fs::remove(file_, ignored);
}

void RecoverySlot::name(const std::string& network) const {
    std::ofstream(lock_path(file_)) << network;
}

std::string autosave_name(const fs::path& file) {
    std::string name;
    std::getline(std::ifstream(lock_path(file)), name);
    return name;
}

std::vector<fs::path> abandoned_autosaves(const fs::path& folder) {
    std::vector<fs::path> found;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
        const int lock = entry.path().extension() == ".tessera" ? take_lock(entry.path()) : -1;
        if (lock < 0) continue;
        close(lock);
        found.push_back(entry.path());
    }
    std::ranges::sort(found);
    return found;
}

void remove_autosave(const fs::path& file) {
    std::error_code ignored;
    fs::remove(file, ignored);
    fs::remove(lock_path(file), ignored);
}

}  // namespace tessera
