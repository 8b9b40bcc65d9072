// RereadableFile lets a check in slices read a regular file again for each slice, so that no copy
// of the cycle need be kept. It presents the file as a cycle of one piece. A CRC-64 of the first
// reading makes sure that every slice sees the same symbols.
#pragma once

#include <sys/stat.h>

#include "verify/reader/reader.hpp"
#include "verify/sequence/raw_pieces.hpp"

namespace ucycle::sequence {

class RereadableFile final : public Pieces {
 public:
  /// Returns null unless the descriptor is a regular file's and the file holds one cycle. It must
  /// be called before the first reading, because later ones start at the descriptor's current
  /// offset.
  static std::unique_ptr<RereadableFile> of(const Family& family, const reader::Options& options,
                                            int descriptor, std::string name);
  RereadableFile(const Family& family, reader::Options options, int descriptor, std::string name);

  /// The file's bytes, for reading at any place. The object must outlive the result.
  RawInput raw() const;
  /// Must be given all the symbols of the first reading, in order.
  void note(WordView symbols);

  std::size_t count() const override { return 1; }
  std::uint64_t cut(std::size_t /*piece*/) const override { return 0; }
  /// Throws InputError if the file's size or time has changed, or its symbols are not those noted.
  void generate(std::size_t piece, const Sink& sink) const override;

 private:
  bool untouched() const;

  Family family_;
  reader::Options options_;
  int descriptor_;
  std::string name_;
  off_t start_;
  struct stat status_ {};
  std::uint64_t length_ = 0;
  std::uint64_t digest_ = 0;
};

}  // namespace ucycle::sequence
