#pragma once

#include "analysis/io/join.hpp"

namespace tessera::io {

/// Types the columns, adds what was joined, applies the options that change links, and notes repeated links.
Network finish(Draft&& draft, const Joined& joined);

}  // namespace tessera::io
