#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// What tells the active layer's members from the rest.
class ExplainPanel {
public:
    void show(Desk& desk, const Rect& rect);

private:
    struct Result {
        std::shared_ptr<const Members> members;
        Network network;
        std::shared_ptr<const Explanation> explanation;
    };
    std::shared_ptr<Result> result_ = std::make_shared<Result>();
};

}  // namespace tessera
