#include "verify/sequence/rereadable_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "verify/checks/budget.hpp"
#include "verify/support/crc.hpp"
#include "verify/support/os/files.hpp"

namespace ucycle::sequence {

std::unique_ptr<RereadableFile> RereadableFile::of(const Family& family,
                                                   const reader::Options& options, int descriptor,
                                                   std::string name) {
  auto file = std::make_unique<RereadableFile>(family, options, descriptor, std::move(name));
  // Files in /proc and /sys claim to be regular, but have size 0 and may change at each reading.
  const bool regular = S_ISREG(file->status_.st_mode) && file->status_.st_size > 0;
  return regular && file->start_ >= 0 && !options.each_line ? std::move(file) : nullptr;
}

RereadableFile::RereadableFile(const Family& family, reader::Options options, int descriptor,
                               std::string name)
    : family_(family),
      options_(std::move(options)),
      descriptor_(descriptor),
      name_(std::move(name)),
      start_(::lseek(descriptor, 0, SEEK_CUR)) {
  ::fstat(descriptor, &status_);
}

RawInput RereadableFile::raw() const {
  const auto read = [this](std::uint64_t offset, std::span<char> buffer) {
    const std::int64_t got =
        support::read_at(descriptor_, start_ + offset, std::as_writable_bytes(buffer));
    if (got < 0) {
      const std::string cause = std::generic_category().message(errno);
      throw InputError("cannot read " + name_ + ": " + cause);
    }
    return got == std::ssize(buffer) && untouched();
  };
  return {static_cast<std::uint64_t>(std::max<off_t>(status_.st_size - start_, 0)), read, name_};
}

void RereadableFile::note(WordView symbols) {
  symbols = symbols.first(std::min(symbols.size(), checks::reading_limit(family_) - length_));
  length_ += symbols.size();
  digest_ = support::crc64(digest_, std::as_bytes(symbols));
}

bool RereadableFile::untouched() const {
  struct stat now {};
  return ::fstat(descriptor_, &now) == 0 && now.st_size == status_.st_size &&
         now.st_mtim.tv_sec == status_.st_mtim.tv_sec &&
         now.st_mtim.tv_nsec == status_.st_mtim.tv_nsec;
}

void RereadableFile::generate(std::size_t /*piece*/, const Sink& sink) const {
  std::uint64_t length = 0;
  std::uint64_t digest = 0;
  bool wanted = true;
  const reader::Source source = [&](std::span<char> buffer) {
    return support::read_some(descriptor_, buffer, name_);
  };
  try {
    if (untouched() && ::lseek(descriptor_, start_, SEEK_SET) == start_) {
      reader::read_cycle(family_, options_, source, [&](Block block) {
        block = block.slice(0, std::min(block.size(), length_ - length));
        length += block.size();
        digest = support::crc64(digest, block.bytes());
        wanted = sink(block);
        return wanted && length < length_;
      });
    }
  } catch (const InputError&) {
    if (untouched()) throw;
  }
  if (untouched() && (!wanted || (length == length_ && digest == digest_))) return;
  refuse_changed(name_);
}

}  // namespace ucycle::sequence
