// Feeds each input to the parsers of conditions, scripts and saved work. It must be refused with a message, or give
// work that can be drawn, saved and opened again. After "=" comes a formula for the nodes, and after "~" one for the
// links.
#include <cstdlib>

#include "engine/explore/archive.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/saved.hpp"
#include "engine/plot/scene.hpp"

using namespace tessera;

namespace {

void use(Document document) {
    document.provide("layout_x");
    Plotter plotter;
    plotter.scene(document.now(), plotter.still(document.now(), {}));
    if (read_saved({"again", saved_bytes(document)}).position() != document.position()) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Archive saved = unzip_archive(load_file("tests/explore/saved/version-1.tessera"));
    static const Network network = read_saved({"", zip_archive("mimetype", saved)}).now().network;
    const std::string text(reinterpret_cast<const char*>(data), size);
    std::optional<Document> document(network);
    try {
        if (text.starts_with("{\"actions\"")) {
            Archive changed = saved;
            changed["tessera.json"] = text;
            document = read_saved({"fuzz", zip_archive("mimetype", changed)});
        } else if (text.starts_with('{')) {
            document->run_script({"fuzz", text});
        } else if (text.starts_with('=') || text.starts_with('~')) {
            const Domain domain = text[0] == '=' ? Domain::Nodes : Domain::Links;
            complete_formula(network, domain, text.substr(1));
            const Column column = formula_column(network, domain, text.substr(1), [](const std::string&) {});
            if (column.size() != network.count(domain)) std::abort();
            for (std::size_t row = 0; row < column.size(); ++row) column.readable(row);
            return 0;
        } else {
            complete_condition(network, text);
            pick_where(network, text, [](const std::string&) {});
            return 0;
        }
    } catch (const InputError&) {
        return 0;
    }
    use(std::move(*document));
    return 0;
}
