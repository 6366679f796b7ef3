#pragma once

#include <map>

#include "analysis/io/read.hpp"

namespace tessera {

/// The files in a zip archive, by name.
using Archive = std::map<std::string, std::string>;

/// `first` is stored uncompressed at the very start, where it marks the kind of file. The same input gives the same
/// bytes.
std::string zip_archive(const std::string& first, const Archive& files);
/// Throws InputError if the archive is damaged, or inflates past the limit.
Archive unzip_archive(const InputFile& file);

}  // namespace tessera
