#pragma once

#include "app/panels/workbench.hpp"

namespace tessera {

/// The open documents. There is always one, and one is in sight.
class Tabs {
public:
    Tabs(std::uint64_t seed, std::function<void()> wake);

    Workbench& current() const { return *benches_[current_]; }
    const std::vector<std::unique_ptr<Workbench>>& all() const { return benches_; }
    std::size_t index() const { return current_; }
    void show(std::size_t index) { current_ = index; }

    /// Shows the document in a new tab, or in this one if it holds only the sample that the window started with.
    void open(Opened opened, Origin origin, bool recovered = false);
    /// Copies the document, with its history, into a new tab, and shows that.
    void duplicate();
    /// Unsaved work is the caller's concern.
    void close(std::size_t index);
    /// Dispatches the action in every tab but the one in sight.
    void dispatch_to_others(const Action& action);

    /// From now on, unsaved work is copied to `folder` a few seconds after each change.
    void keep_autosaves(const std::filesystem::path& folder);
    /// Returns the seconds until it should be called again.
    double autosave_when_due(double time);
    /// Autosaves at once, for when the program cannot go on.
    void rescue();
    /// Takes in every document's finished jobs. What went wrong out of sight is reported in sight.
    void collect();
    bool idle() const;

private:
    Workbench& add();

    std::uint64_t seed_;
    std::function<void()> wake_;
    std::filesystem::path autosaves_;
    std::vector<std::unique_ptr<Workbench>> benches_;
    std::vector<std::unique_ptr<Workbench>> closed_;  ///< Kept until their jobs end, so that nothing waits for them.
    std::size_t current_ = 0;
};

}  // namespace tessera
