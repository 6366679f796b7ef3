// The workbench's edits to the data, and the columns that must then be computed again.
#include <algorithm>
#include <future>

#include "app/panels/workbench.hpp"
#include "engine/explore/freshness.hpp"

namespace tessera {

/// An edit on its way. Until it is taken in, nothing else changes the document.
struct Workbench::Editing {
    Action action;
    Notes notes;
    std::future<Exploration> result;
    std::shared_ptr<Progress> progress;
};

bool Workbench::start_edit(const Action& action) {
    const auto edit = std::make_shared<Editing>(Editing{action});
    const auto promise = std::make_shared<std::promise<Exploration>>();
    edit->result = promise->get_future();
    const auto work = [=, this, before = now(), seed = document_.seed()](Progress& progress) -> Jobs::Finish {
        try {
            promise->set_value(apply_action(before, action, {seed, &progress, false, {}, &edit->notes}));
        } catch (...) {
            promise->set_exception(std::current_exception());
        }
        return [this, edit] {
            if (editing_ == edit) finish_edit();
        };
    };
    edit->progress = start_for_document("Changing the data", work, true);
    editing_ = edit;
    // Most edits are over at once, and their callers want to know how they went.
    const bool small = now().network.node_count() + now().network.link_count() < 20000;
    return edit->result.wait_for(std::chrono::milliseconds(small ? 200 : 10)) == std::future_status::ready &&
           finish_edit();
}

bool Workbench::edit_pending() {
    if (editing_ && editing_->progress->stopping()) {
        editing_ = nullptr;
        queued_.clear();
    }
    if (editing_ && editing_->result.wait_for(std::chrono::seconds(0)) == std::future_status::ready) finish_edit();
    return editing_ != nullptr;
}

bool Workbench::finish_edit() {
    const std::shared_ptr<Editing> edit = std::exchange(editing_, nullptr);
    const Network before = now().network;
    bool done = false;
    try {
        document_.commit(edit->action, edit->result.get());
        after_action(edit->action, before, edit->notes);
        done = true;
    } catch (const ColumnNeeded& needed) {
        wait_for(needed.demand, edit->action);
    } catch (const InputError& error) {
        refuse(error);
    } catch (const std::bad_alloc&) {
        failures.emplace_back("There is not enough memory for that change.");
    } catch (const Cancelled&) {
        queued_.clear();
    }
    for (const Action& action : std::exchange(queued_, {})) {
        if (action.has("links") && now().network.structure != before.structure) {
            say("The links changed in the meantime; please choose them again.", true);
        } else {
            dispatch(action);
        }
    }
    return done;
}

void Workbench::follow_network(const Network& before) {
    if (now().network == before) return;
    refreshed_.clear();
    std::vector<Demand> interrupted;
    for (const Computing& one : computing_) {
        const auto job = one.job.lock();
        const ColumnPtr held = now().network.table(one.demand.domain).find(one.demand.name);
        if (!job || job->stopping() || (one.stale ? one.stale == held : one.structure == now().network.structure))
            continue;
        job->stop();
        if (!one.stale) interrupted.push_back(one.demand);
    }
    const bool lacks_layout =
        !now().network.node_table.find(PlotKey{}.x) || !now().network.node_table.find(PlotKey{}.y);
    if (lacks_layout) adopt_provisional_layout();
    if (lacks_layout || now().network.structure != before.structure) {
        if (const auto demand = demand_for(now().network, PlotKey{}.x)) compute(*demand);
        for (const ColumnPtr& column : std::vector(now().network.node_table.columns())) {
            const auto demand = column->estimated() ? demand_for(now().network, column->name) : std::nullopt;
            if (demand) compute(*demand);
        }
    }
    for (const Demand& demand : interrupted) {
        const std::string name = now().network.table(demand.domain).computed_name(demand.name);
        if (const auto again = demand_for(now().network, attribute_name(demand.domain, name))) compute(*again);
    }
    refresh_stale();
}

void Workbench::refresh_stale() {
    const Network network = now().network;
    const auto unready = [&](const auto& input) {
        const ColumnPtr source = source_column(network, input.second);
        return source && source->stale();
    };
    for (const std::string& name : stale_names(network)) {
        const ColumnPtr column = source_column(network, name);
        const auto demand = demand_for(network, name);
        if (demand && std::ranges::none_of(column->provenance->inputs, unready) && refreshed_.insert(column).second)
            compute(*demand);
    }
}

}  // namespace tessera
