#include "engine/explore/freshness.hpp"

namespace tessera {

void outdate_columns(Network&, const Network&) {}
void mend_view(Exploration&) {}

}  // namespace tessera
