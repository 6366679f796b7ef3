#include "engine/explore/archive.hpp"

#include <zip.h>

namespace tessera {
namespace {

constexpr std::uint64_t inflated_limit = std::uint64_t{8} << 30U;

using Zip = std::unique_ptr<zip_t, decltype(&zip_discard)>;
using Source = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;

/// The archive takes a reference of its own to the source.
Zip open_zip(const Source& source, int flags) {
    Zip zip(source ? zip_open_from_source(source.get(), flags, nullptr) : nullptr, zip_discard);
    if (zip) zip_source_keep(source.get());
    return zip;
}

void add_entry(zip_t* zip, const std::string& name, const std::string& bytes, bool compressed) {
    zip_source_t* source = zip_source_buffer(zip, bytes.data(), bytes.size(), 0);
    const zip_int64_t index = source ? zip_file_add(zip, name.c_str(), source, 0) : -1;
    if (index < 0) throw std::bad_alloc();
    zip_set_file_compression(zip, zip_uint64_t(index), compressed ? ZIP_CM_DEFLATE : ZIP_CM_STORE, compressed ? 1 : 0);
    constexpr zip_uint16_t first_day_of_1980 = 0x21;
    zip_file_set_dostime(zip, zip_uint64_t(index), 0, first_day_of_1980, 0);
}

}  // namespace

std::string zip_archive(const std::string& first, const Archive& files) {
    const Source source(zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    Zip zip = open_zip(source, ZIP_TRUNCATE);
    if (!zip) throw std::bad_alloc();
    add_entry(zip.get(), first, files.at(first), false);
    for (const auto& [name, bytes] : files) {
        if (name != first) add_entry(zip.get(), name, bytes, true);
    }
    if (zip_close(zip.get()) != 0) throw std::bad_alloc();
    static_cast<void>(zip.release());  // Closing has freed it.

    zip_stat_t stat;
    if (zip_source_stat(source.get(), &stat) != 0 || zip_source_open(source.get()) != 0) throw std::bad_alloc();
    std::string bytes(stat.size, '\0');
    if (zip_source_read(source.get(), bytes.data(), bytes.size()) != std::ssize(bytes)) throw std::bad_alloc();
    zip_source_close(source.get());
    return bytes;
}

Archive unzip_archive(const InputFile& file) {
    const Source source(zip_source_buffer_create(file.bytes.data(), file.bytes.size(), 0, nullptr), zip_source_free);
    const Zip zip = open_zip(source, ZIP_RDONLY | ZIP_CHECKCONS);
    if (!zip) throw InputError(file.name, 0, "the file is cut off or damaged");
    Archive files;
    std::uint64_t total = 0;
    for (zip_uint64_t index = 0; index < zip_uint64_t(zip_get_num_entries(zip.get(), 0)); ++index) {
        zip_stat_t stat;
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> entry(zip_fopen_index(zip.get(), index, 0),
                                                                       zip_fclose);
        if (!entry || zip_stat_index(zip.get(), index, 0, &stat) != 0)
            throw InputError(file.name, 0, "the file is damaged");
        if (stat.size > inflated_limit || (total += stat.size) > inflated_limit) {
            throw InputError(file.name, 0, "it would inflate past the limit of 8 GiB");
        }
        // Read piece by piece, since the stated size may lie; reading on to the end checks the checksum.
        std::string& bytes = files[stat.name];
        char piece[1 << 16];
        zip_int64_t got = 0;
        while ((got = zip_fread(entry.get(), piece, sizeof piece)) > 0 && bytes.size() <= stat.size)
            bytes.append(piece, std::size_t(got));
        if (got != 0 || bytes.size() != stat.size)
            throw InputError(file.name, 0, std::string("its part ") + stat.name + " is damaged");
    }
    return files;
}

}  // namespace tessera
