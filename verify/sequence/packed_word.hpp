// PackedWord keeps the start of a sequence in a given number of bytes, at as few bits a symbol as
// it needs. HintFinder keeps its copy of the input in one.
#pragma once

#include "ucycle/family.hpp"

namespace ucycle::sequence {

class PackedWord {
 public:
  PackedWord(std::size_t most_symbols, std::size_t most_bytes);

  /// Keeps as many symbols as fit. A larger symbol than before makes all of them wider, which may
  /// push the last ones out. Once it is full, or an allocation has failed, it keeps no more.
  void append(WordView symbols);

  bool full() const { return full_; }
  std::size_t size() const { return size_; }
  Symbol operator[](std::size_t index) const {
    const std::size_t bit = index * bits_;
    const std::uint32_t mask = UINT32_MAX >> (32 - bits_);
    return (words_[bit / 32] >> (bit % 32)) & mask;
  }

 private:
  std::size_t capacity(unsigned bits) const;
  void widen(unsigned bits);
  void put(WordView symbols);

  std::size_t most_symbols_, most_words_;
  /// The bits in a symbol. It is a power of two, so that no symbol spans two words.
  unsigned bits_;
  std::vector<std::uint32_t> words_;
  std::size_t size_ = 0;
  bool full_ = false;
};

}  // namespace ucycle::sequence
