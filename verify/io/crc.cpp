#include "verify/io/crc.hpp"

#include <libdeflate.h>
#include <zlib.h>

namespace ucycle::io {

// libdeflate takes a null pointer as a request to start again.
std::uint32_t crc32(std::uint32_t crc, std::span<const std::byte> data) {
  return data.empty() ? crc : libdeflate_crc32(crc, data.data(), data.size());
}

std::uint32_t crc32_joined(std::uint32_t first, std::uint32_t second, std::uint64_t second_bytes) {
  return static_cast<std::uint32_t>(
      crc32_combine(first, second, static_cast<z_off_t>(second_bytes)));
}

}  // namespace ucycle::io
