#pragma once

#include <deque>

#include "analysis/layout/catalogue.hpp"
#include "app/panels/recovery.hpp"
#include "engine/explore/jobs.hpp"
#include "engine/explore/open.hpp"

namespace tessera {

/// Where a network comes from, and how it is read.
struct Origin {
    std::string path;
    ReadOptions options;
    bool offered = false;  ///< The user did not ask for it, so the next network takes its place.
};

/// The open document and the jobs that serve it. Nothing here keeps its caller waiting, and nothing draws.
class Workbench {
public:
    struct Message {
        std::string text;
        bool error = false;
    };

    Workbench(std::uint64_t seed, std::function<void()> wake);

    const Document& document() const { return document_; }
    const Exploration& now() const { return document_.now(); }
    const Origin& origin() const { return origin_; }
    const Imported& import() const { return import_; }
    /// 0 until a document is open; no two documents share one.
    std::uint64_t generation() const { return generation_; }
    std::uint64_t seed() const { return seed_; }
    /// Where "Save" writes; empty if the work has no file yet.
    const std::string& saved_path() const { return saved_path_; }
    /// Looking around does not count.
    bool unsaved() const { return edits_ != saved_edits_; }
    void mark_unsaved() { ++edits_; }
    Jobs& jobs() { return jobs_; }

    /// Makes this the open document, and starts on the columns that it lacks.
    void install(Opened opened, Origin origin, bool recovered = false);
    /// False if the action failed, which leaves a message, or if it waits for a job and will be applied afterwards.
    bool dispatch(const Action& action);
    /// In the background; `then` is called once the file is safely written.
    void save(const std::string& path, std::function<void()> then = {});
    /// Runs `work` in the background and reports what it wrote, with its warnings.
    void write_in_background(const std::string& path, std::function<Notes(Progress&)> work);

    /// From now on, unsaved work is copied to `folder` a few seconds after each change.
    void keep_autosaves(std::filesystem::path folder) { autosave_folder_ = std::move(folder); }
    /// Returns the seconds until it should be called again.
    double autosave_when_due(double time);
    /// Autosaves at once, for when the program cannot go on.
    void rescue();
    /// Takes in finished jobs, and applies the actions that waited for them.
    void collect();
    /// A job that is stopped when another document is opened.
    std::shared_ptr<Progress> start_for_document(std::string title, Jobs::Work work, bool urgent = false);

    void stop_document_jobs();

    void say(std::string text, bool error = false) { messages.push_back({std::move(text), error}); }
    /// For the status bar to take.
    std::vector<Message> messages;
    /// Failures that need the user's attention, for a dialog to take.
    std::deque<std::string> failures;

    /// The order that the matrix has come to by itself, which saved work must reopen with.
    std::vector<std::string> matrix_order;

private:
    struct Converging;
    struct Editing;
    /// The job for a demand, and what it started from.
    struct Computing {
        Demand demand;
        std::weak_ptr<Progress> job;
        std::shared_ptr<const Structure> structure;
        ColumnPtr stale;  ///< The column whose recipe it follows, if it does.
    };

    bool apply(const Action& action, std::vector<ColumnPtr> computed);
    void after_action(const Action& action, const Network& before, const Notes& notes);
    void refuse(const InputError& error);
    void wait_for(const Demand& demand, const Action& action);
    bool start_edit(const Action& action);
    /// Takes in the edit under way, if it has ended. True if there still is one.
    bool edit_pending();
    bool finish_edit();
    /// Stops the jobs that a change of the network has overtaken, and starts those that it calls for.
    void follow_network(const Network& before);
    void refresh_stale();
    void adopt_provisional_layout();
    bool start_layout(const Action& action);
    void converge(const std::string& name, LayoutOptions options, std::optional<std::size_t> step);
    void show_converging();
    Document document_to_save() const;
    void compute(const Demand& demand);
    bool computing(const Demand& demand);
    void start_derivation(const Action& action);
    void retry_waiting();
    void autosave();

    std::uint64_t seed_;
    Document document_;
    Origin origin_;
    Imported import_;
    std::uint64_t generation_ = 0;
    std::vector<std::pair<Demand, Action>> waiting_;
    std::vector<std::weak_ptr<Progress>> document_jobs_;
    std::vector<std::shared_ptr<Converging>> converging_;

    std::vector<Computing> computing_;
    std::set<ColumnPtr> refreshed_;  ///< Stale columns get one try, as their job may fail or be stopped.
    std::shared_ptr<Editing> editing_;
    std::vector<Action> queued_;  ///< Dispatched while an edit was under way.

    std::string saved_path_;
    std::uint64_t edits_ = 0;
    std::uint64_t saved_edits_ = 0;
    std::uint64_t autosaved_edits_ = 0;
    std::optional<double> autosave_due_;
    std::filesystem::path autosave_folder_;
    std::optional<RecoverySlot> recovery_;
    std::filesystem::path recovered_from_;  ///< Kept until the recovered work is safe somewhere else.

    Jobs jobs_;  // Last, so that work ends before what it uses goes.
};

}  // namespace tessera
