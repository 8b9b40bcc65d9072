#include "verify/support/os/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <random>
#include <system_error>
#include <utility>

#include "ucycle/family.hpp"
#include "verify/support/os/drafts.hpp"

namespace ucycle::support {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kDraftPrefix = ".ucycle-draft-";

constexpr std::uint64_t kWritebackBytes = 8 << 20;

std::string last_error() { return std::generic_category().message(errno); }

}  // namespace

WriteError::WriteError(std::string_view target)
    : std::runtime_error(fmt::format("cannot write {}: {}", target, last_error())) {}

Descriptor::Descriptor(Descriptor&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)) {}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  return *this;
}

Descriptor::~Descriptor() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

bool write_all(int descriptor, std::string_view data, std::string_view target) {
  while (!data.empty()) {
    const ssize_t written = ::write(descriptor, data.data(), data.size());
    if (written >= 0) {
      data.remove_prefix(written);
    } else if (errno == EPIPE) {
      return false;
    } else if (errno != EINTR) {
      throw WriteError(target);
    }
  }
  return true;
}

Descriptor open_to_read(const fs::path& path) {
  Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) throw InputError(fmt::format("cannot read {}: {}", path.string(), last_error()));
  return file;
}

std::size_t read_some(int descriptor, std::span<char> buffer, std::string_view source) {
  while (true) {
    const ssize_t got = ::read(descriptor, buffer.data(), buffer.size());
    if (got >= 0) return got;
    if (errno != EINTR) throw InputError(fmt::format("cannot read {}: {}", source, last_error()));
  }
}

std::int64_t read_at(int descriptor, std::uint64_t offset, std::span<std::byte> buffer) {
  std::size_t done = 0;
  while (done < buffer.size()) {
    const ssize_t got = ::pread(descriptor, buffer.data() + done, buffer.size() - done,
                                static_cast<off_t>(offset + done));
    if (got == 0) break;
    if (got < 0 && errno != EINTR) return -1;
    if (got > 0) done += got;
  }
  return static_cast<std::int64_t>(done);
}

std::string read_file(const fs::path& path) {
  const Descriptor file = open_to_read(path);
  std::string content;
  std::array<char, 1 << 16> buffer;
  while (const std::size_t got = read_some(file.get(), buffer, path.native())) {
    content.append(buffer.data(), got);
  }
  return content;
}

std::string unique_token() {
  std::random_device source;
  return fmt::format("{:08x}{:08x}", source(), source());
}

AtomicFile::AtomicFile(fs::path path) : path_(std::move(path)) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path_, ignored);
  if (path_.empty() || (fs::exists(status) && !fs::is_regular_file(status))) {
    file_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_CLOEXEC));
  } else {
    // Renaming onto a link would replace the link, not the file that it names.
    if (fs::exists(status)) path_ = fs::canonical(path_);
    draft_ = path_.parent_path() / fmt::format("{}{}", kDraftPrefix, unique_token());
    // The draft is listed before it is created, so that a signal at any moment finds it on the
    // list.
    list_draft(draft_.c_str());
    file_ = Descriptor(::open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (!file_) unlist_draft(draft_.c_str());
  }
  if (file_) return;
  if (errno == ENOSPC || errno == EDQUOT) throw WriteError(path_.string());
  throw InputError(fmt::format("cannot write {}: {}", path_.string(), last_error()));
}

AtomicFile::~AtomicFile() {
  if (draft_.empty()) return;
  ::unlink(draft_.c_str());
  unlist_draft(draft_.c_str());
}

bool AtomicFile::write(std::string_view data) {
  if (!write_all(file_.get(), data, path_.native())) return false;
  written_ += data.size();
  // Starting the writeback early lets the disk work while the rest is generated. Any failure shows
  // in commit().
  if (!draft_.empty() && written_ - sent_ >= kWritebackBytes) {
    ::sync_file_range(file_.get(), std::exchange(sent_, written_), 0, SYNC_FILE_RANGE_WRITE);
  }
  return true;
}

void AtomicFile::flush() {
  if (::fsync(file_.get()) != 0 && errno != EINVAL) throw WriteError(path_.string());
}

void AtomicFile::commit() {
  if (draft_.empty()) return;
  flush();
  if (::rename(draft_.c_str(), path_.c_str()) != 0) throw WriteError(path_.string());
  unlist_draft(draft_.c_str());
  draft_.clear();
}

bool AtomicFile::commit_if_absent() {
  flush();
  // Unlike rename, link refuses to replace, and it is atomic on NFS too.
  if (::link(draft_.c_str(), path_.c_str()) == 0) return true;
  if (errno == EEXIST || fs::exists(path_)) return false;
  commit();  // The file system has no hard links.
  return true;
}

bool is_draft(const fs::path& path) { return path.filename().native().starts_with(kDraftPrefix); }

void write_atomically(const fs::path& path, std::string_view content) {
  AtomicFile file(path);
  file.write(content);
  file.commit();
}

}  // namespace ucycle::support
