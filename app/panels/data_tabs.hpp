#pragma once

#include "app/panels/chance_panel.hpp"
#include "app/panels/explain_panel.hpp"
#include "app/panels/network_panel.hpp"
#include "app/panels/quality_panel.hpp"
#include "app/panels/table_panel.hpp"

namespace tessera {

/// The tables, the network's statistics and the explanation, under the main plot.
class DataTabs {
public:
    static constexpr float nominal_bar_height = 31;
    void show(Desk& desk, const Rect& rect);
    /// The menu items that open a tab.
    void show_items(Desk& desk);
    bool collapsed() const { return collapsed_; }
    /// The rows of the table in sight.
    const std::vector<std::uint32_t>& rows() const { return (tab_ == Tab::Links ? links_ : nodes_).rows(); }

private:
    enum class Tab { Nodes, Links, Network, Explain, Chance, Quality, Mappings };

    Tab tab_ = Tab::Nodes;
    bool collapsed_ = false;
    TablePanel nodes_{Domain::Nodes};
    TablePanel links_{Domain::Links};
    NetworkPanel network_;
    ExplainPanel explain_;
    ChancePanel chance_;
    QualityPanel quality_;
};

}  // namespace tessera
