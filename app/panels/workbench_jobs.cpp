// The workbench's jobs that compute columns.
#include <algorithm>
#include <mutex>

#include "analysis/graph/text.hpp"
#include "app/panels/workbench.hpp"
#include "engine/explore/derive.hpp"
#include "engine/explore/layouts.hpp"

namespace tessera {
namespace {

/// Whether the data has changed under a column that was computed from `then`.
bool overtaken(const Column& column, const Network& then, const Network& now) {
    return then.structure != now.structure || std::ranges::any_of(column.provenance->inputs, [&](const auto& input) {
               const ColumnPtr read = source_column(then, input.second);
               return read && read != source_column(now, input.second);
           });
}

}  // namespace

/// A layout in the making. Its stand-in columns are in the document, and are replaced as it converges.
struct Workbench::Converging {
    std::string name;
    std::array<ColumnPtr, 2> columns;
    std::weak_ptr<Progress> job;
    std::optional<std::size_t> step;  ///< The position after the action that asked for it, if one did.

    std::mutex mutex;
    Positions latest;
    std::chrono::steady_clock::time_point last_posted = std::chrono::steady_clock::now();
};

std::shared_ptr<Progress> Workbench::start_for_document(std::string title, Jobs::Work work, bool urgent) {
    std::erase_if(document_jobs_, [](const auto& job) { return job.expired(); });
    auto progress = jobs_.start(std::move(title), std::move(work), urgent);
    document_jobs_.push_back(progress);
    return progress;
}

bool Workbench::computing(const Demand& demand) {
    std::erase_if(computing_, [](const Computing& one) {
        const auto job = one.job.lock();
        return !job || job->stopping();
    });
    return std::ranges::count(computing_, demand, &Computing::demand) > 0;
}

void Workbench::compute(const Demand& demand) {
    if (computing(demand)) return;
    const Network network = now().network;
    const ColumnPtr stale = column_with_recipe(network, demand);
    const auto start = [=, this](Jobs::Work work, bool urgent = false) {
        const auto job = start_for_document(attribute_name(demand.domain, demand.name), std::move(work), urgent);
        computing_.push_back({demand, job, network.structure, stale});
    };
    if (!stale && demand.name == default_layout) {
        converge(demand.name, {.seed = document_.seed()}, std::nullopt);
        return computing_.push_back({demand, converging_.back()->job, network.structure});
    }
    const auto adopting = [=, this](Column column) -> Jobs::Finish {
        return [=, this, column = std::move(column)]() mutable {
            stale ? void(document_.replace(stale, std::move(column)))
                  : document_.adopt(network, demand.domain, std::move(column));
            refresh_stale();
        };
    };
    const auto exact = [=, this, seed = document_.seed()](Progress& progress) -> Jobs::Finish {
        try {
            return adopting(compute_demand(network, demand, seed, progress)[0]);
        } catch (const InputError& error) {
            if (!network.table(demand.domain).find(demand.name)) throw;
            return [=, this] { refuse(InputError(demand.name + " cannot be computed again: " + error.what())); };
        }
    };
    if (stale || !find_measure(demand.name) || !worth_estimating(network, demand.name, {}))
        return start(exact, !waiting_.empty());
    // The exact job joins the queue only after the estimate, so that it holds up nothing quick.
    const MeasureOptions sampled{.seed = document_.seed(), .approximate = true};
    start([=](Progress& progress) -> Jobs::Finish {
        return [=, adopt = adopting(compute_measure(network, demand.name, demand.domain, sampled, progress))] {
            adopt();
            start(exact);
        };
    });
}

void Workbench::start_derivation(const Action& action) {
    const Exploration asked_of = now();
    const auto deriving = [asked_of, seed = document_.seed()](const Action& asked, Progress& progress) {
        Exploration scratch = asked_of;
        return derive_column(scratch, asked, {seed, &progress});
    };
    const std::string name = action.verb == "measure" ? action.text("name") : action.verb;
    const bool estimate_first =
        action.verb == "measure" && !action.has("approximate") && worth_estimating(now().network, name, {});
    Action first = action;
    if (estimate_first) first.set("approximate", true);
    const auto work = [=, this](Progress& progress) -> Jobs::Finish {
        return [=, this, derived = deriving(first, progress)] {
            const Column& column = derived.column;
            if (editing_ || overtaken(column, asked_of.network, now().network)) return void(dispatch(action));
            if (!apply(action, {std::make_shared<const Column>(column)})) return;
            const Notes& notes = column.provenance->notes;
            const std::size_t groups = column.levels.size();
            say("Added " + column.name + (groups > 0 ? ", with " + counted(groups, "group") : "") +
                (action.has("layers") && groups > action.whole("layers", 1, 1000) ? "; the largest are now layers"
                                                                                  : "") +
                (notes.empty() ? "" : ": " + notes[0]));
            if (!estimate_first) return;
            const Table& table = now().network.table(derived.domain);
            start_for_document(
                name,
                [=, this, estimate = table.find(table.computed_name(column.name))](Progress& later) -> Jobs::Finish {
                    return [=, this, exact = deriving(action, later).column] { document_.replace(estimate, exact); };
                });
        };
    };
    start_for_document(name, work, true);
}

bool Workbench::start_layout(const Action& action) {
    Exploration exploration = now();
    const LayoutOptions options = layout_options(exploration, action, {.seed = document_.seed(), .may_compute = false});
    const std::string name = layout_name(exploration, action);
    // Until there is news, the nodes stay where the user last saw them in a layout.
    const PlotKey seen = layout_shown(exploration.plot) ? exploration.plot : PlotKey{};
    Positions positions{exploration.network.node_table.require(seen.x)->values,
                        exploration.network.node_table.require(seen.y)->values};
    positions.x.resize(exploration.network.node_count());
    positions.y.resize(exploration.network.node_count());
    auto [x, y] = unfinished_layout(positions, name);
    if (!apply(action, {std::make_shared<const Column>(std::move(x)), std::make_shared<const Column>(std::move(y))}))
        return false;
    converge(name, options, document_.position());
    return true;
}

void Workbench::converge(const std::string& name, LayoutOptions options, std::optional<std::size_t> step) {
    const auto layout = std::make_shared<Converging>();
    layout->name = name;
    layout->step = step;
    layout->columns = {now().network.node_table.find(layout_plot(name).x),
                       now().network.node_table.find(layout_plot(name).y)};
    options.watch = [layout](const Positions& positions) {
        const auto time = std::chrono::steady_clock::now();
        // Each picture costs the window time in proportion to the network's size.
        if (time - layout->last_posted < std::chrono::milliseconds(300 + positions.size() / 100)) return;
        const std::scoped_lock lock(layout->mutex);
        layout->latest = positions;
        layout->last_posted = time;
    };
    const auto work = [this, layout, options, network = now().network](Progress& progress) -> Jobs::Finish {
        return [this, layout, columns = layout_columns(compute_layout(network, options, progress), layout->name)] {
            for (std::size_t i = 0; i < 2; ++i) document_.replace(layout->columns[i], columns[i]);
            if (layout->step && !columns[0].provenance->notes.empty()) say(columns[0].provenance->notes[0]);
            std::erase(converging_, layout);
        };
    };
    layout->job = start_for_document(name, work, step.has_value());
    converging_.push_back(layout);
}

void Workbench::show_converging() {
    std::erase_if(converging_, [this](const std::shared_ptr<Converging>& layout) {
        if (layout->job.expired()) {
            // It failed or was stopped. If nothing has been built on it, it leaves nothing behind.
            const bool latest = layout->step == document_.position() &&
                                now().network.node_table.find(layout->columns[0]->name) == layout->columns[0];
            if (latest) document_.retract();
            return true;
        }
        const std::scoped_lock lock(layout->mutex);
        if (layout->latest.empty()) return false;
        const std::array<Column, 2> columns = unfinished_layout(std::exchange(layout->latest, {}), layout->name);
        for (std::size_t i = 0; i < 2; ++i) layout->columns[i] = document_.replace(layout->columns[i], columns[i]);
        return false;
    });
}

}  // namespace tessera
