// A frame has a plane for each bit of its symbols. Bit j of a plane's byte i belongs to symbol i of
// the frame's j-th eighth, so packing and unpacking are shifts and masks of whole words.
#include "verify/checks/common/packed_sequence.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstring>

#include "core/platform/cloned_loops.hpp"

namespace ucycle::checks {
namespace {

constexpr std::size_t kFrameSymbols = 1 << 16;
// Threads share a sequence of one track as up to so many pieces, each of at least so many frames.
constexpr std::size_t kMostPieces = 256;
constexpr std::size_t kLeastFrames = 8;
constexpr std::uint64_t kLowBits = 0x0101010101010101U;

std::size_t plane_words(std::size_t symbols) { return (symbols + 63) / 64; }

// Moves bit `from` of each byte to bit `to`.
void add_bits(const std::uint64_t* __restrict source, std::size_t words, int from, int to,
              std::uint64_t* __restrict target) {
  for (std::size_t i = 0; i < words; ++i) target[i] |= (source[i] >> from & kLowBits) << to;
}

Symbol bits_in_use(WordView symbols) {
  Symbol used = 0;
  for (const Symbol symbol : symbols) used |= symbol;
  return used;
}

// Copies out the byte of each symbol that starts at bit `from`.
void take_bytes(WordView symbols, std::uint32_t from, std::uint8_t* __restrict bytes) {
  for (const Symbol symbol : symbols) *bytes++ = symbol >> from & UINT8_MAX;
}

std::vector<std::uint64_t> pack(const Word& symbols, std::uint32_t bits) {
  const std::size_t words = plane_words(symbols.size());
  std::vector<std::uint64_t> planes(bits * words);
  std::vector<std::uint64_t> bytes(8 * words);
  for (std::uint32_t bit = 0; bit < bits; ++bit) {
    if (bit % 8 == 0) {
      core::cloned<take_bytes>(WordView(symbols), bit,
                               reinterpret_cast<std::uint8_t*>(bytes.data()));
    }
    for (int j = 0; j < 8; ++j)
      core::cloned<add_bits>(&bytes[j * words], words, bit % 8, j, &planes[bit * words]);
  }
  return planes;
}

// A block that unpack() returns points into the Unpacker, and is valid until the next call.
class Unpacker {
 public:
  Block unpack(const std::vector<std::uint64_t>& planes, std::size_t symbols, std::uint32_t bits) {
    const std::size_t words = plane_words(symbols);
    if (bits > 8) wide_.assign(symbols, 0);
    for (std::uint32_t low = 0;; low += 8) {
      bytes_.assign(8 * words, 0);
      for (int j = 0; j < 8; ++j) {
        for (std::uint32_t bit = low; bit < std::min(bits, low + 8); ++bit) {
          core::cloned<add_bits>(&planes[bit * words], words, j, bit % 8, &bytes_[j * words]);
        }
      }
      const std::span bytes(reinterpret_cast<const std::uint8_t*>(bytes_.data()), symbols);
      if (bits <= 8) return Block(bytes);
      for (std::size_t i = 0; i < symbols; ++i) wide_[i] |= Symbol{bytes[i]} << low;
      if (low + 8 >= bits) return Block(wide_);
    }
  }

 private:
  std::vector<std::uint64_t> bytes_;
  Word wide_;
};

}  // namespace

std::uint64_t PackedSequence::bytes_for(const Family& family) {
  constexpr std::uint64_t kMostWithoutOverflow = std::uint64_t{1} << 58;
  const std::uint64_t symbols = std::min(family.checked_size(), kMostWithoutOverflow);
  return plane_words(symbols) * 8 * std::bit_width(family.largest_symbol());
}

std::uint64_t PackedSequence::overhead(const Family& family) {
  // A vector that grows may hold twice the frames that it uses.
  return family.checked_size() / kFrameSymbols * 2 * sizeof(Frame);
}

void PackedSequence::append(std::size_t track, Block block) {
  assert(track < tracks_.size());
  Word& waiting = tracks_[track].waiting;
  block.visit([&](auto symbols) {
    while (!symbols.empty()) {
      const auto part = symbols.first(std::min(symbols.size(), kFrameSymbols - waiting.size()));
      waiting.insert(waiting.end(), part.begin(), part.end());
      symbols = symbols.subspan(part.size());
      if (waiting.size() == kFrameSymbols) store_frame(tracks_[track]);
    }
  });
}

void PackedSequence::close(std::size_t track) {
  if (!tracks_[track].waiting.empty()) store_frame(tracks_[track]);
  tracks_[track].waiting = Word();
}

void PackedSequence::store_frame(Track& track) {
  const Symbol used_bits = core::cloned<bits_in_use>(WordView(track.waiting));
  Frame& frame =
      track.frames.emplace_back(Frame{static_cast<std::uint32_t>(track.waiting.size()),
                                      static_cast<std::uint32_t>(std::bit_width(used_bits))});
  frame.packed = pack(track.waiting, frame.bits);
  track.waiting.clear();
  const auto bytes = std::as_bytes(std::span(frame.packed));
  const std::lock_guard lock(mutex_);
  if (bytes.size() <= memory_left_) {
    memory_left_ -= bytes.size();
  } else if (spill_ == nullptr) {
    failure_ = "it does not fit in the memory";
  } else if (failure_.empty()) {
    try {
      frame.place = spill_->put(bytes);
      frame.packed = std::vector<std::uint64_t>();
    } catch (const std::runtime_error& error) {
      failure_ = error.what();
    }
  }
}

std::string PackedSequence::failure() const {
  const std::lock_guard lock(mutex_);
  return failure_;
}

std::size_t PackedSequence::count() const {
  if (tracks_.size() > 1) return tracks_.size();
  return std::clamp<std::size_t>(tracks_[0].frames.size() / kLeastFrames, 1, kMostPieces);
}

void PackedSequence::generate(std::size_t piece, const Sink& sink) const {
  std::span<const Frame> frames = tracks_[tracks_.size() > 1 ? piece : 0].frames;
  if (tracks_.size() == 1) {
    frames = frames.first(frames.size() * (piece + 1) / count())
                 .subspan(frames.size() * piece / count());
  }
  Unpacker unpacker;
  std::vector<std::uint64_t> fetched;
  for (const Frame& frame : frames) {
    const bool spilled = frame.packed.empty() && frame.bits > 0;
    if (spilled) {
      fetched.resize(frame.bits * plane_words(frame.symbols));
      spill_->get(frame.place, std::as_writable_bytes(std::span(fetched)));
    }
    if (!sink(unpacker.unpack(spilled ? fetched : frame.packed, frame.symbols, frame.bits))) return;
  }
}

}  // namespace ucycle::checks
