#pragma once

#include "analysis/measures/statistics.hpp"
#include "app/panels/desk.hpp"

namespace tessera {

/// A line for each: name, value and meaning.
void show_statistics(Ui& ui, const std::vector<Statistic>& rows);

/// Statistics of the whole network, the quality of each partition, and the degree distribution.
class NetworkPanel {
public:
    void show(Desk& desk, const Rect& rect);

private:
    struct Results {
        std::optional<DegreeDistribution> degrees;
        std::vector<Statistic> whole;
        std::map<ColumnPtr, std::vector<Statistic>> of_columns;
    };

    void compute_missing(Desk& desk);

    std::shared_ptr<Results> results_ = std::make_shared<Results>();
    std::shared_ptr<const Structure> measured_;
    std::vector<std::weak_ptr<Progress>> jobs_;
};

}  // namespace tessera
