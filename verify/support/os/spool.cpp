#include "verify/support/os/spool.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <system_error>
#include <utility>

namespace ucycle::support {
namespace {

constexpr std::size_t kMaxUnsavedBytes = 1 << 20;
constexpr std::size_t kFetchBytes = 1 << 16;

std::string folder() {
  const char* const chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != 0 ? chosen : "/tmp";
}

std::string description() { return "a temporary file in " + folder() + " (TMPDIR)"; }

}  // namespace

std::uint64_t ScratchFile::append(std::span<const std::byte> bytes) {
  const std::string target = description();
  if (!file_) {
    // O_TMPFILE would save the unlink, but NFS lacks it.
    std::string name = folder() + "/ucycle-XXXXXX";
    file_ = Descriptor(::mkostemp(name.data(), O_CLOEXEC));
    if (!file_) throw WriteError(target);
    ::unlink(name.c_str());
  }
  write_all(file_.get(), {reinterpret_cast<const char*>(bytes.data()), bytes.size()}, target);
  return std::exchange(size_, size_ + bytes.size());
}

void ScratchFile::read(std::uint64_t offset, std::span<std::byte> buffer) const {
  const std::int64_t got = read_at(file_.get(), offset, buffer);
  if (got == std::ssize(buffer)) return;
  const int cause = got < 0 ? errno : EIO;
  throw std::system_error(cause, std::generic_category(), "cannot read back " + description());
}

void Spool::write(std::string_view bytes) {
  unsaved_ += bytes;
  if (unsaved_.size() < kMaxUnsavedBytes) return;
  file_.append(std::as_bytes(std::span(unsaved_)));
  unsaved_.clear();
}

void Spool::read_at(std::uint64_t offset, std::span<std::byte> buffer) const {
  assert(offset + buffer.size() <= size());
  const std::uint64_t left_in_file = file_.size() - std::min(offset, file_.size());
  const std::size_t from_file = std::min<std::uint64_t>(buffer.size(), left_in_file);
  file_.read(offset, buffer.first(from_file));
  if (from_file == buffer.size()) return;
  unsaved_.copy(reinterpret_cast<char*>(buffer.data()) + from_file, buffer.size() - from_file,
                offset + from_file - file_.size());
}

std::string_view Spool::read(std::size_t length) {
  const std::uint64_t offset = next_;
  length = std::min<std::uint64_t>(length, size() - offset);
  next_ += length;
  if (offset >= file_.size())
    return std::string_view(unsaved_).substr(offset - file_.size(), length);
  // Fetching ahead saves a system call for each short read.
  if (next_ > fetched_from_ + fetched_.size()) {
    fetched_from_ = offset;
    fetched_.resize(std::min<std::uint64_t>(std::max(length, kFetchBytes), size() - offset));
    read_at(offset, std::as_writable_bytes(std::span(fetched_)));
  }
  return std::string_view(fetched_).substr(offset - fetched_from_, length);
}

}  // namespace ucycle::support
