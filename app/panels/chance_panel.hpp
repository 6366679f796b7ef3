#pragma once

#include "analysis/chance/chance.hpp"
#include "app/panels/desk.hpp"

namespace tessera {

/// Compares a statistic, a layer or each node with random networks.
class ChancePanel {
public:
    void show(Desk& desk, const Rect& rect);

private:
    /// A question, and what its answer rests on.
    struct Asked {
        ChanceQuestion question;
        std::shared_ptr<const Structure> structure;
        ColumnPtr attribute, modes;
        std::uint32_t layer = 0;

        bool current(const Exploration& now) const;
    };
    struct Answer {
        Asked asked;
        std::optional<ChanceResult> result;
    };

    void suggest_question(const Exploration& now, const std::vector<std::string>& questions);
    void show_controls(Desk& desk);
    void show_answer(Desk& desk, bool current);
    void start(Desk& desk);

    std::string question_;
    bool question_chosen_ = false;  ///< By the user; until then it follows the active layer.
    std::string model_ = "same degrees";
    std::string draws_ = "1,000 draws";
    std::shared_ptr<Answer> answer_ = std::make_shared<Answer>();
    std::weak_ptr<Progress> job_;
};

}  // namespace tessera
