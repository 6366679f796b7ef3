#include "app/panels/recovery.hpp"

#include <algorithm>
#include <ctime>
#include <fstream>

#include "analysis/platform/system.hpp"

namespace tessera {
namespace {

namespace fs = std::filesystem;

fs::path lock_path(fs::path file) {
    return file.replace_extension(".lock");
}

std::string fresh_name() {
    static int slots = 0;
    return std::to_string(std::time(nullptr)) + '-' + std::to_string(platform::process_id()) + '-' +
           std::to_string(++slots);
}

}  // namespace

RecoverySlot::RecoverySlot(const fs::path& folder) : file_(folder / (fresh_name() + ".tessera")) {
    fs::create_directories(folder);
    fs::permissions(folder, fs::perms::owner_all);  // Autosaves hold the user's data.
    lock_ = platform::lock_file(lock_path(file_));
    if (lock_ < 0) throw std::runtime_error("cannot write to " + folder.string());
}

RecoverySlot::~RecoverySlot() {
    if (std::uncaught_exceptions() == 0) remove_autosave(file_);
    platform::unlock_file(lock_);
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
        const int lock = entry.path().extension() == ".tessera" ? platform::lock_file(lock_path(entry.path())) : -1;
        if (lock < 0) continue;
        platform::unlock_file(lock);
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
