#pragma once

#include "analysis/measures/statistics.hpp"
#include "app/panels/desk.hpp"

namespace tessera {

/// What is done to all open networks at once: their statistics side by side, and repeating a step.
class ComparisonDialog {
public:
    void show_items(Desk& desk);
    void show(Desk& desk);

private:
    struct Result {
        std::string name;
        std::weak_ptr<Progress> job;
        std::vector<Statistic> rows;
    };

    void start(Desk& desk);
    static std::string cell(const Result& result, const std::string& name, bool exact);

    std::vector<std::shared_ptr<Result>> results_;
};

}  // namespace tessera
