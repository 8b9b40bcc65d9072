// RawPieces presents raw symbols that can be read at any place, such as a regular file or an array,
// as a cycle in pieces. Threads then share the reading as well as the checking, and no copy of the
// cycle is kept between slices.
#pragma once

#include <mutex>

#include "ucycle/construction.hpp"

namespace ucycle::sequence {

struct RawInput {
  std::uint64_t bytes = 0;
  /// Fills the buffer with the bytes from this offset on. Threads may call it at once. It returns
  /// false if the input is no longer as it was.
  std::function<bool(std::uint64_t offset, std::span<char> buffer)> read;
  /// What the input is called in messages.
  std::string name;
};

/// Throws the InputError for an input that differed between two readings.
[[noreturn]] void refuse_changed(const std::string& name);

class RawPieces final : public Pieces {
 public:
  /// A symbol has `width` bytes, which is 1 or 4. The input must outlive the object.
  RawPieces(const RawInput& input, std::size_t width, std::size_t threads);

  std::size_t count() const override { return digests_.size(); }
  std::uint64_t cut(std::size_t piece) const override;
  /// Throws InputError unless the piece has the same CRC-64 each time that it is read to its end.
  void generate(std::size_t piece, const Sink& sink) const override;

 private:
  const RawInput& input_;
  std::size_t width_;
  mutable std::mutex mutex_;
  mutable std::vector<std::optional<std::uint64_t>> digests_;
};

}  // namespace ucycle::sequence
