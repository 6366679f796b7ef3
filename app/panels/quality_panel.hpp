#pragma once

#include "analysis/measures/statistics.hpp"
#include "app/panels/desk.hpp"

namespace tessera {

/// Crossings, stress and the like, of the drawing in the main plot.
class QualityPanel {
public:
    void show(Desk& desk, const Rect& rect);

private:
    AxisPtr x_;
    AxisPtr y_;
    std::shared_ptr<Progress> job_;
    std::shared_ptr<std::vector<Statistic>> rows_ = std::make_shared<std::vector<Statistic>>();
};

}  // namespace tessera
