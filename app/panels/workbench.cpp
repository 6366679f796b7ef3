#include "app/panels/workbench.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tessera {
namespace {

constexpr double autosave_delay = 3;
constexpr const char* autosave_title = "Autosaving";

/// What the status bar says of an action whose effect is easy to miss.
std::string feedback(const Document& document, const Action& action) {
    const Exploration& after = document.now();
    if (action.verb == "undo" || action.verb == "redo") {
        std::string step = document.actions()[document.position() - (action.verb == "redo" ? 1 : 0)].verb;
        std::ranges::replace(step, '_', ' ');
        return (action.verb == "undo" ? "Undid: " : "Redid: ") + step;
    }
    if (action.verb == "paths") return after.active()->members->step;
    if (action.verb == "moment" && !action.has("number"))
        return fmt::format("Stored moment {}{}", after.story.size(),
                           after.filters.empty() ? "" : ". It will not keep the filter; a copy in a new tab would.");
    if (action.verb == "clear") return "Cleared the layer. Ctrl+Z brings it back.";
    const ColumnPtr split = action.verb == "from_column" ? source_column(after.network, action.text("name")) : nullptr;
    if (!split || split->levels.size() <= layer_color_count) return {};
    return fmt::format("The largest {} of {} groups are now layers", layer_color_count, split->levels.size());
}

}  // namespace

Workbench::Workbench(std::uint64_t seed, std::function<void()> wake) : seed_(seed), jobs_(std::move(wake)) {
    adopt_provisional_layout();
}

void Workbench::adopt_provisional_layout() {
    // Every state needs a layout to show, the earliest too.
    const auto lacks = [](const Exploration& state) {
        return !state.network.node_table.find(PlotKey{}.x) || !state.network.node_table.find(PlotKey{}.y);
    };
    for (const Exploration& state : document_.states()) {
        if (!lacks(state)) continue;
        const Network network = state.network;
        for (Column& column : provisional_layout(network))
            document_.adopt(network, Domain::Nodes, std::move(column), false);
    }
}

void Workbench::stop_document_jobs() {
    for (const auto& job : std::exchange(document_jobs_, {})) {
        if (const auto progress = job.lock()) progress->stop();
    }
    waiting_.clear();
    converging_.clear();
    refreshed_.clear();
    queued_.clear();
    editing_ = nullptr;
}

void Workbench::install(Opened opened, Origin origin, bool recovered) {
    static std::uint64_t documents = 0;
    stop_document_jobs();
    document_ = std::move(opened.document);
    import_ = std::move(opened.import);
    saved_path_ = opened.saved_work && !recovered ? origin.path : "";
    recovered_from_ = recovered ? origin.path : "";
    origin_ = recovered ? Origin{} : std::move(origin);
    generation_ = ++documents;
    saved_edits_ = autosaved_edits_ = ++edits_;
    if (recovered) ++edits_;
    // A guess at direction changes every measure, so it is not left to be found among the notes.
    for (const std::string& note : import_.notes) {
        if (note.find("direct") != std::string::npos) say(note);
    }

    adopt_provisional_layout();
    for (const Demand& demand : opening_demands(now().network)) compute(demand);
    refresh_stale();
}

void Workbench::refuse(const InputError& error) {
    const std::string_view message = error.what();
    say(std::string(message.substr(0, message.find('\n'))), true);
}

bool Workbench::apply(const Action& action, std::vector<ColumnPtr> computed) {
    const Network before = now().network;
    Notes notes;
    try {
        document_.apply(action, {.may_compute = false, .computed = std::move(computed), .notes = &notes});
    } catch (const InputError& error) {
        refuse(error);
        return false;
    }
    after_action(action, before, notes);
    return true;
}

void Workbench::after_action(const Action& action, const Network& before, const Notes& notes) {
    if (effect_of(action) != Effect::Look) ++edits_;
    // Even an empty message replaces the last, which may no longer hold.
    std::string message = feedback(document_, action);
    for (const std::string& note : notes) message += (message.empty() ? "" : " ") + note;
    say(std::move(message));
    follow_network(before);
}

void Workbench::wait_for(const Demand& demand, const Action& action) {
    waiting_.emplace_back(demand, action);
    compute(demand);
    say("Waiting for " + demand.name + "…");
}

bool Workbench::dispatch(const Action& action) {
    if (edit_pending()) {
        queued_.push_back(action);
        return false;
    }
    try {
        if (action.verb == "layout") return start_layout(action);
        const Effect effect = effect_of(action);
        if (effect == Effect::Edit) return start_edit(action);
        if (effect != Effect::Derive) return apply(action, {});
        start_derivation(action);
    } catch (const ColumnNeeded& needed) {
        wait_for(needed.demand, action);
    } catch (const InputError& error) {
        refuse(error);
    }
    return false;
}

void Workbench::retry_waiting() {
    for (auto& [demand, action] : std::exchange(waiting_, {})) {
        const Table& table = now().network.table(demand.domain);
        const ColumnPtr column =
            table.find(table.computed_name(demand.name == default_layout ? "layout_x" : demand.name));
        if (computing(demand)) {
            waiting_.emplace_back(std::move(demand), std::move(action));
        } else if (column && !column->estimated() && !column->stale()) {  // Otherwise its job failed or was stopped.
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
            std::string text = path + " was written, with these reservations:";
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
        recovery_->name(now().network.name);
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
    if (edit_pending()) return;
    for (std::string& failure : jobs_.collect()) failures.push_back(std::move(failure));
    if (editing_) return;
    show_converging();
    refresh_stale();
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
