#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace tessera {

/// A place for one open document's autosave. A lock marks it as in use; the system drops the lock when the
/// program dies, and so an unlocked autosave is one that a crash left behind.
class RecoverySlot {
public:
    /// Claims a new slot in `folder`. Throws std::runtime_error if it cannot.
    explicit RecoverySlot(const std::filesystem::path& folder);
    /// Removes the autosave, unless an exception is on its way up: that is a crash, and the work must outlive it.
    ~RecoverySlot();
    RecoverySlot(const RecoverySlot&) = delete;
    RecoverySlot& operator=(const RecoverySlot&) = delete;

    const std::filesystem::path& file() const { return file_; }
    /// Says whose autosave this is.
    void name(const std::string& network) const;
    void discard() const;

private:
    std::filesystem::path file_;
    int lock_ = -1;
};

/// The autosaves in `folder` that no running program holds, newest last.
std::vector<std::filesystem::path> abandoned_autosaves(const std::filesystem::path& folder);
/// Empty if it is not known.
std::string autosave_name(const std::filesystem::path& file);
void remove_autosave(const std::filesystem::path& file);

}  // namespace tessera
