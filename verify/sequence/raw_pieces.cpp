#include "verify/sequence/raw_pieces.hpp"

#include <algorithm>

#include "verify/support/crc.hpp"

namespace ucycle::sequence {
namespace {

constexpr std::size_t kBytesPerRead = 1 << 16;
// Each thread gets many pieces, to even out their work, but none of only a few reads.
constexpr std::uint64_t kMostPiecesPerThread = 32;
constexpr std::uint64_t kLeastPieceBytes = 4 * kBytesPerRead;

}  // namespace

void refuse_changed(const std::string& name) {
  throw InputError(name +
                   " changed while it was checked, which took several readings; run it again when "
                   "it is complete");
}

RawPieces::RawPieces(const RawInput& input, std::size_t width, std::size_t threads)
    : input_(input),
      width_(width),
      digests_(std::clamp<std::uint64_t>(input.bytes / kLeastPieceBytes, 1,
                                         threads == 1 ? 1 : kMostPiecesPerThread * threads)) {}

std::uint64_t RawPieces::cut(std::size_t piece) const {
  const std::uint64_t symbols = input_.bytes / width_;
  return piece == count() ? symbols : symbols / count() * piece;
}

void RawPieces::generate(std::size_t piece, const Sink& sink) const {
  Word words(kBytesPerRead / sizeof(Symbol));
  const std::span bytes(reinterpret_cast<const std::uint8_t*>(words.data()), kBytesPerRead);
  const Block whole = width_ == 1 ? Block(bytes) : Block(words);
  std::uint64_t digest = 0;
  for (std::uint64_t at = cut(piece), end = cut(piece + 1); at < end; at += whole.size()) {
    const Block block = whole.slice(0, std::min<std::uint64_t>(whole.size(), end - at));
    if (!input_.read(at * width_, {reinterpret_cast<char*>(words.data()), block.bytes().size()}))
      refuse_changed(input_.name);
    digest = support::crc64(digest, block.bytes());
    if (!sink(block)) return;
  }
  const std::lock_guard lock(mutex_);
  if (digests_[piece].value_or(digest) != digest) refuse_changed(input_.name);
  digests_[piece] = digest;
}

}  // namespace ucycle::sequence
