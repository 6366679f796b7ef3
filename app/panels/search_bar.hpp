#pragma once

#include "app/panels/desk.hpp"
#include "engine/explore/condition.hpp"

namespace tessera {

/// One field for both text search and conditions, with completion, a live count, and errors marked in place.
class SearchBar {
public:
    void show(Desk& desk, float width);
    void focus() { focus_ = true; }

private:
    struct Reading {
        bool is_condition = false;
        std::string summary;
        std::optional<std::size_t> error_at;
        Completions completions;
        std::vector<NodeIndex> first_matches;
    };

    void read(const Network& network);
    void show_hints(Desk& desk, const Rect& field);
    static int on_key(ImGuiInputTextCallbackData* data);

    std::string text_;
    std::optional<std::string> read_text_;
    Reading reading_;
    int highlighted_ = 0;
    std::optional<int> accepted_;
    bool focus_ = false;
    bool hints_hovered_ = false;
};

}  // namespace tessera
