#pragma once

#include "analysis/io/draft.hpp"

/// Each reader fills the draft from `draft.source.text`, which is UTF-8.
namespace tessera::io {

void read_graphml(Draft& draft);
void read_json(Draft& draft);

}  // namespace tessera::io
