#include "app/panels/workbench.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tessera {
namespace {

constexpr double autosave_delay = 3;
constexpr const char* autosave_title = "Autosaving";

}  // namespace

Workbench::Workbench(std::uint64_t seed, std::function<void()> wake) : seed_(seed), jobs_(std::move(wake)) {
    for (Column& column : provisional_layout(now().network)) document_.adopt(Domain::Nodes, std::move(column));
}

void Workbench::install(Opened opened, Origin origin, bool recovered) {
    for (const auto& job : std::exchange(document_jobs_, {})) {
        if (const auto progress = job.lock()) progress->stop();
    }
    waiting_.clear();
    converging_.clear();
    document_ = std::move(opened.document);
    import_ = std::move(opened.import);
    saved_path_ = opened.saved_work && !recovered ? origin.path : "";
    recovered_from_ = recovered ? origin.path : "";
    origin_ = recovered ? Origin{} : std::move(origin);
    ++generation_;
    saved_edits_ = autosaved_edits_ = ++edits_;
    if (recovered) ++edits_;
    // A guess at direction changes every measure, so it is not left to be found among the notes.
    for (const std::string& note : import_.notes) {
        if (note.find("direct") != std::string::npos) say(note);
    }

    // Every state needs a layout to show, the earliest too.
    for (Column& column : provisional_layout(now().network)) document_.adopt(Domain::Nodes, std::move(column), false);
    for (const Demand& demand : opening_demands(now().network)) compute(demand);
}

bool Workbench::apply(const Action& action, std::vector<ColumnPtr> computed) {
    Notes notes;
    try {
        document_.apply(action, {.may_compute = false, .computed = std::move(computed), .notes = &notes});
    } catch (const InputError& error) {
        const std::string_view message = error.what();
        say(std::string(message.substr(0, message.find('\n'))), true);
        return false;
    }
    say("");  // What was said before the action may no longer hold.
    if (effect_of(action) != Effect::Look) ++edits_;
    for (std::string& note : notes) say(std::move(note));
    if (action.verb == "paths") say(now().active()->members->step);
    if (action.verb == "moment" && !action.has("number")) say(fmt::format("Stored moment {}", now().story.size()));
    if (action.verb == "clear") say("Cleared the layer. Ctrl+Z brings it back.");
    const ColumnPtr split = action.verb == "from_column" ? source_column(now().network, action.text("name")) : nullptr;
    if (split && split->levels.size() > layer_color_count) {
        say(fmt::format("The largest {} of {} groups are now layers", layer_color_count, split->levels.size()));
    }
    return true;
}

bool Workbench::dispatch(const Action& action) {
    try {
        if (action.verb == "layout") return start_layout(action);
        if (effect_of(action) != Effect::Derive) return apply(action, {});
        start_measure(action);
    } catch (const ColumnNeeded& needed) {
        waiting_.emplace_back(needed.demand, action);
        compute(needed.demand);
        say("Waiting for " + needed.demand.name + "…");
    } catch (const InputError& error) {
        say(error.what(), true);
    }
    return false;
}

void Workbench::retry_waiting() {
    for (auto& [demand, action] : std::exchange(waiting_, {})) {
        const Table& table = now().network.table(demand.domain);
        const ColumnPtr column =
            table.find(table.computed_name(demand.name == default_layout ? "layout_x" : demand.name));
        if (jobs_.has(job_title(demand))) {
            waiting_.emplace_back(std::move(demand), std::move(action));
        } else if (column && !column->provenance->estimate) {  // Otherwise its job failed or was stopped.
            dispatch(action);
        }
    }
}

Document Workbench::document_to_save() const {
    Document copy = document_;
    copy.settle_matrix_order(matrix_order);
    return copy;
}

void Workbench::save(const std::string& path, std::function<void()> then) {
    const auto work = [=, this, document = document_to_save(), edits = edits_,
                       generation = generation_](Progress&) -> Jobs::Finish {
        save_work(document, path);
        return [=, this] {
            say("Saved " + path);
            if (generation != generation_) return;
            saved_path_ = path;
            saved_edits_ = edits;
            if (!recovered_from_.empty()) remove_autosave(std::exchange(recovered_from_, {}));
            if (then) then();
        };
    };
    jobs_.start("Saving", work, true);
}

void Workbench::write_in_background(const std::string& path, std::function<Notes(Progress&)> work) {
    const auto job = [this, path, work = std::move(work)](Progress& progress) -> Jobs::Finish {
        return [this, path, warnings = work(progress)] {
            say("Wrote " + path);
            std::string text = path + " was written, but its format cannot hold everything:";
            for (const std::string& warning : warnings) text += "\n• " + warning;
            if (!warnings.empty()) failures.push_back(text);
        };
    };
    jobs_.start("Writing", job, true);
}

void Workbench::autosave() {
    autosaved_edits_ = edits_;
    try {
        if (!recovery_) recovery_.emplace(autosave_folder_);
    } catch (const std::runtime_error& error) {
        return say(std::string("Autosave is not working: ") + error.what(), true);
    }
    const auto work = [this, document = document_to_save(), path = recovery_->file().string(),
                       generation = generation_](Progress&) -> Jobs::Finish {
        try {
            save_work(document, path);
        } catch (const InputError& error) {
            return [this, cause = std::string(error.what())] { say("Autosave is not working: " + cause, true); };
        }
        return [this, generation] {
            if (generation == generation_ && !recovered_from_.empty())
                remove_autosave(std::exchange(recovered_from_, {}));
        };
    };
    jobs_.start(autosave_title, work, true);
}

void Workbench::rescue() {
    jobs_.stop_all();
    jobs_.finish_all();
    if (!unsaved() || autosave_folder_.empty()) return;
    autosave();
    jobs_.finish_all();
}

void Workbench::collect() {
    for (std::string& failure : jobs_.collect()) failures.push_back(std::move(failure));
    show_converging();
    retry_waiting();
}

double Workbench::autosave_when_due(double time) {
    if (autosave_folder_.empty() || jobs_.has(autosave_title)) return HUGE_VAL;
    if (!unsaved() && recovery_) recovery_->discard();
    if (!unsaved() || autosaved_edits_ == edits_) return HUGE_VAL;
    if (!autosave_due_) autosave_due_ = time + autosave_delay;
    if (time < *autosave_due_) return *autosave_due_ - time;
    autosave_due_.reset();
    autosave();
    return HUGE_VAL;
}

}  // namespace tessera
