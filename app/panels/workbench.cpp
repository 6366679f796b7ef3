#include "app/panels/workbench.hpp"

#include <algorithm>

#include "analysis/measures/catalogue.hpp"

namespace tessera {
namespace {

constexpr double autosave_delay = 3;
constexpr const char* autosave_title = "Autosaving";

std::string title_of(const Demand& demand) {
    return demand.domain == Domain::Links ? std::string(link_prefix) + demand.name : demand.name;
}

}  // namespace

Workbench::Workbench(std::uint64_t seed, std::function<void()> wake) : seed_(seed), jobs_(std::move(wake)) {
    for (Column& column : provisional_layout(now().network)) document_.adopt(Domain::Nodes, std::move(column));
}

void Workbench::install(Opened opened, Origin origin, bool recovered) {
    for (const auto& job : std::exchange(document_jobs_, {})) {
        if (const auto progress = job.lock()) progress->stop();
    }
    waiting_.clear();
    document_ = std::move(opened.document);
    import_ = std::move(opened.import);
    saved_path_ = opened.saved_work && !recovered ? origin.path : "";
    recovered_from_ = recovered ? origin.path : "";
    origin_ = recovered ? Origin{} : std::move(origin);
    ++generation_;
    saved_edits_ = autosaved_edits_ = ++edits_;
    if (recovered) ++edits_;

    // Every state needs a layout to show, the earliest too.
    for (Column& column : provisional_layout(now().network)) document_.adopt(Domain::Nodes, std::move(column), false);
    for (const Demand& demand : opening_demands(now().network)) compute(demand);
}

void Workbench::start_for_document(std::string title, Jobs::Work work, bool urgent) {
    document_jobs_.push_back(jobs_.start(std::move(title), std::move(work), urgent));
}

void Workbench::compute(const Demand& demand) {
    if (jobs_.has(title_of(demand))) return;
    const auto adopting = [this, demand](std::vector<Column> columns) -> Jobs::Finish {
        return [this, demand, columns = std::move(columns)]() mutable {
            for (Column& column : columns) document_.adopt(demand.domain, std::move(column));
        };
    };
    const auto exact = [=, network = now().network, seed = document_.seed()](Progress& progress) {
        return adopting(compute_demand(network, demand, seed, progress));
    };
    MeasureOptions sampled;
    sampled.seed = document_.seed();
    sampled.approximate = true;
    if (!find_measure(demand.name) || !worth_estimating(now().network, demand.name, {})) {
        return start_for_document(title_of(demand), exact, !waiting_.empty());
    }
    // The exact job joins the queue only after the estimate, so that it holds up nothing quick.
    start_for_document(title_of(demand), [=, this, network = now().network](Progress& progress) -> Jobs::Finish {
        const Jobs::Finish adopt = adopting({compute_measure(network, demand.name, demand.domain, sampled, progress)});
        return [=, this] {
            adopt();
            start_for_document(title_of(demand), exact);
        };
    });
}

void Workbench::start_measure(const Action& action) {
    const auto measuring = [exploration = now(), seed = document_.seed()](const Action& asked, Progress& progress) {
        return std::make_shared<const Column>(measure_for_action(exploration, asked, {seed, &progress}));
    };
    const std::string name = action.text("name");
    const bool estimate_first = !action.has("approximate") && worth_estimating(now().network, name, {});
    Action first = action;
    if (estimate_first) first.fields.emplace_back("approximate", true);
    const auto exact = [=, this](Progress& progress) -> Jobs::Finish {
        const Domain domain = action.text("table", "nodes") == "links" ? Domain::Links : Domain::Nodes;
        return [this, domain, column = measuring(action, progress)] { document_.adopt(domain, *column); };
    };
    const auto work = [=, this](Progress& progress) -> Jobs::Finish {
        return [=, this, column = measuring(first, progress)] {
            try {
                document_.apply(action, {.measured = column});
            } catch (const InputError& error) {
                return failures.emplace_back(error.what()), void();
            }
            ++edits_;
            const Notes& notes = column->provenance->notes;
            say("Added " + column->name + (notes.empty() ? "" : ": " + notes[0]));
            if (estimate_first) start_for_document(name, exact);
        };
    };
    start_for_document(name, work, true);
}

bool Workbench::dispatch(const Action& action) {
    try {
        if (action.verb == "measure") {
            start_measure(action);
            return false;
        }
        document_.apply(action, {.may_compute = false});
        if (action.verb != "plot" && action.verb != "zoom" && action.verb != "show") ++edits_;
        return true;
    } catch (const ColumnNeeded& needed) {
        waiting_.emplace_back(needed.demand, action);
        compute(needed.demand);
        say("Waiting for " + needed.demand.name + "…");
    } catch (const InputError& error) {
        const std::string_view message = error.what();
        say(std::string(message.substr(0, message.find('\n'))), true);
    }
    return false;
}

void Workbench::retry_waiting() {
    for (auto& [demand, action] : std::exchange(waiting_, {})) {
        const Table& table = now().network.table(demand.domain);
        const ColumnPtr column = table.find(table.computed_name(demand.name == "layout" ? "layout_x" : demand.name));
        if (jobs_.has(title_of(demand))) {
            waiting_.emplace_back(std::move(demand), std::move(action));
        } else if (column && !column->provenance->estimate) {  // Otherwise its job failed or was stopped.
            dispatch(action);
        }
    }
}

void Workbench::save(const std::string& path, std::function<void()> then) {
    const auto work = [=, this, document = document_, edits = edits_,
                       generation = generation_](Progress&) -> Jobs::Finish {
        save_path(document, path);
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

void Workbench::write_in_background(const std::string& path, std::function<Notes()> work) {
    const auto job = [this, path, work = std::move(work)](Progress&) -> Jobs::Finish {
        return [this, path, warnings = work()] {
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
    const auto work = [this, document = document_, path = recovery_->file().string(),
                       generation = generation_](Progress&) -> Jobs::Finish {
        try {
            save_path(document, path);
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

void Workbench::collect() {
    for (std::string& failure : jobs_.collect()) failures.push_back(std::move(failure));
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
