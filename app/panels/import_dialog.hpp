#pragma once

#include "app/panels/desk.hpp"

namespace tessera {

/// Reads a file in the background. Where there is something to check or to settle, it first shows what it read,
/// and reads again whenever the user corrects a choice.
class ImportDialog {
public:
    /// What is read `Again` takes the place of the document in sight.
    enum class Preview { OnError, ForTables, Always, Again };

    void read(Desk& desk, Origin origin, Preview preview);
    /// True if the user asks to choose a node table; `set_node_table` then takes the answer.
    bool show(Desk& desk, bool covered);
    void set_node_table(Desk& desk, const std::string& path);
    bool reading() const { return progress_ != nullptr; }

private:
    void start_reading(Desk& desk);
    void install(Desk& desk);
    bool show_options(Desk& desk);
    bool show_table(Desk& desk, Domain domain);

    Origin origin_;
    Preview preview_ = Preview::OnError;
    std::uint64_t replaced_ = 0;  ///< The generation of the document in sight when reading began.
    bool open_ = false;
    std::shared_ptr<Progress> progress_;
    std::shared_ptr<Opened> result_;
    std::string error_;
    Imported last_import_;  ///< Its header still offers the columns when a choice makes reading fail.
};

}  // namespace tessera
