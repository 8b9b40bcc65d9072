// File input and output that reports every failure, and AtomicFile, which never leaves a
// half-written file under its final name. The command, the writer and the sweep's store all use
// these.
#pragma once

#include <filesystem>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ucycle::support {

/// Output was lost, for example because the disk is full. The command exits with 3.
class WriteError : public std::runtime_error {
 public:
  /// The message names `target` and ends with the text of errno.
  explicit WriteError(std::string_view target);
};

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int descriptor = -1) : descriptor_(descriptor) {}
  Descriptor(Descriptor&& other) noexcept;
  Descriptor& operator=(Descriptor&& other) noexcept;
  ~Descriptor();

  int get() const { return descriptor_; }
  explicit operator bool() const { return descriptor_ >= 0; }

 private:
  int descriptor_;
};

/// Returns false if the reader of a pipe has gone. Throws WriteError, naming `target`.
bool write_all(int descriptor, std::string_view data, std::string_view target);

/// This and the next two functions throw InputError with the cause.
Descriptor open_to_read(const std::filesystem::path& path);
/// Returns the number of bytes read, which is 0 only at the end. `source` names the file in errors.
std::size_t read_some(int descriptor, std::span<char> buffer, std::string_view source);
/// Fills the buffer from an offset of a file. Returns the number of bytes, which is smaller only if
/// the file ends first, or -1 with errno set.
std::int64_t read_at(int descriptor, std::uint64_t offset, std::span<std::byte> buffer);
std::string read_file(const std::filesystem::path& path);

/// Sixteen random hex digits, for file names that must differ between processes and hosts.
std::string unique_token();

/// A file that is written as a draft beside its path, and gets its name only in commit(). If the
/// path names a device or a pipe, that is written directly.
class AtomicFile {
 public:
  /// Throws InputError if the path cannot be written at all.
  explicit AtomicFile(std::filesystem::path path);
  ~AtomicFile();

  /// Writes without buffering. Returns false if the reader of a pipe has gone.
  bool write(std::string_view data);
  void commit();
  /// Like commit(), but returns false and changes nothing if the name is taken.
  bool commit_if_absent();

 private:
  void flush();

  std::filesystem::path path_;
  std::filesystem::path draft_;
  Descriptor file_;
  /// The bytes written so far, and those of them that the kernel was asked to start saving.
  std::uint64_t written_ = 0;
  std::uint64_t sent_ = 0;
};

/// Whether a name is that of an AtomicFile's draft, which a killed process leaves behind.
bool is_draft(const std::filesystem::path& path);

/// Writes a whole file through AtomicFile.
void write_atomically(const std::filesystem::path& path, std::string_view content);

}  // namespace ucycle::support
