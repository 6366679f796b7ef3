#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// Chooses a file to read, or a place to write one.
class FileDialog {
public:
    struct Format {
        std::string title;
        std::string ending;
    };
    struct Request {
        std::string title;
        /// Empty when reading. When writing, the formats to choose from.
        std::vector<Format> formats;
        std::string suggested_name;
        /// Gets the path, and the index of the format.
        std::function<void(const std::string&, std::size_t)> chosen;
        /// More widgets, above the buttons.
        std::function<void()> extras;
    };

    void ask(Request request);
    void show(Desk& desk);
    bool is_open() const { return open_; }

private:
    struct Entry {
        std::string name;
        bool folder = false;
    };

    void enter(const std::filesystem::path& folder);
    /// True if an entry was double-clicked.
    bool show_listing(Desk& desk);
    void accept();

    Request request_;
    bool open_ = false;
    bool focus_name_ = false;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::size_t format_ = 0;
    std::string problem_;
    std::filesystem::path replacing_;  ///< The file that the user has been warned of.
};

}  // namespace tessera
