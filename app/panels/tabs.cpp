#include "app/panels/tabs.hpp"

#include <algorithm>

namespace tessera {

Tabs::Tabs(std::uint64_t seed, std::function<void()> wake) : seed_(seed), wake_(std::move(wake)) {
    add();
}

Workbench& Tabs::add() {
    current_ = benches_.size();
    benches_.push_back(std::make_unique<Workbench>(seed_, wake_));
    current().keep_autosaves(autosaves_);
    return current();
}

void Tabs::open(Opened opened, Origin origin, bool recovered) {
    const Workbench& held = current();
    const bool spare =
        held.generation() == 0 || (held.origin().offered && !held.unsaved() && held.saved_path().empty());
    (spare ? current() : add()).install(std::move(opened), std::move(origin), recovered);
}

void Tabs::duplicate() {
    Document copy = current().document();
    const bool unsaved = current().unsaved();
    add().install({std::move(copy)}, {});
    if (unsaved) current().mark_unsaved();
}

void Tabs::close(std::size_t index) {
    benches_[index]->stop_document_jobs();
    closed_.push_back(std::move(benches_[index]));
    std::erase(benches_, nullptr);
    if (benches_.empty()) add();
    current_ = std::min(current_ - (index < current_ ? 1 : 0), benches_.size() - 1);
}

void Tabs::dispatch_to_others(const Action& action) {
    for (const auto& bench : benches_) {
        if (bench.get() != &current()) bench->dispatch(action);
    }
}

void Tabs::keep_autosaves(const std::filesystem::path& folder) {
    autosaves_ = folder;
    for (const auto& bench : benches_) bench->keep_autosaves(folder);
}

double Tabs::autosave_when_due(double time) {
    double wait = HUGE_VAL;
    for (const auto& bench : benches_) wait = std::min(wait, bench->autosave_when_due(time));
    return wait;
}

void Tabs::rescue() {
    for (const auto& bench : benches_) bench->rescue();
}

void Tabs::collect() {
    // A finished job may open or close a tab.
    std::vector<Workbench*> benches;
    for (const auto* list : {&benches_, &closed_}) {
        for (const auto& bench : *list) benches.push_back(bench.get());
    }
    for (Workbench* bench : benches) {
        bench->collect();
        if (bench == &current()) continue;
        const std::string name = bench->now().network.name + ": ";
        for (const Workbench::Message& message : std::exchange(bench->messages, {})) {
            if (message.error) current().failures.push_back(name + message.text);
        }
        for (const std::string& failure : std::exchange(bench->failures, {}))
            current().failures.push_back(name + failure);
    }
    std::erase_if(closed_, [](const auto& bench) { return bench->jobs().idle(); });
}

bool Tabs::idle() const {
    return std::ranges::all_of(benches_, [](const auto& bench) { return bench->jobs().idle(); });
}

}  // namespace tessera
