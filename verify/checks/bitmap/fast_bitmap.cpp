// The fast bitmap checkers. They set each window's bit without testing it. If as many bits end up
// set as there were windows, no two windows were the same.
//
// Several threads set bits at the same time. An atomic instruction for each window would cost more
// than a second thread gains, so there are two other ways.
//
// - While the copies are small, each thread has a bitmap of its own, and they are merged at the
//   end.
// - A larger bitmap is shared, and divided into regions. A thread collects bits by region, and sets
//   many at once under that region's lock. That keeps it in the cache, so one thread gains too.
#include <atomic>
#include <bit>
#include <deque>
#include <mutex>
#include <utility>

#include "verify/checks/bitmap/bitmap.hpp"
#include "verify/checks/bitmap/ranks.hpp"
#include "verify/checks/common/partition.hpp"

namespace ucycle::checks {
namespace {

// Up to so many bytes, setting bits in place is quicker than sorting them by region first, although
// the bitmap may outgrow the cache. The copies of all the threads may total twice as much.
constexpr std::uint64_t kMostBytesToCopy = 64 << 20;
// A region of 2 to this power bits fits a second-level cache.
constexpr int kUsualRegionShift = 21;
// 32 bits must be able to number the members of a region, and of a copy.
constexpr int kMostRegionShift = 32;
constexpr std::uint64_t kLeastRegionsPerWorker = 16;
// A region's buffer holds at least so many bits. With more memory, it holds up to so many for each
// of the region's cache lines, which then are fetched less often.
constexpr std::uint64_t kLeastLength = buffer_length<std::uint32_t>(256);
constexpr std::uint64_t kMostBufferedPerLine = 4;
// Copies are cleared and merged in portions of so many words.
constexpr std::uint64_t kPortion = 1 << 16;

using BitmapWord = std::uint32_t;

std::uint64_t words_for(std::uint64_t width) { return bytes_for_bits(width) / sizeof(BitmapWord); }

// How a shared bitmap is divided.
struct Regions {
  Regions(std::uint64_t width, std::size_t workers) {
    const int for_threads = std::bit_width(width / (kLeastRegionsPerWorker * workers));
    const int for_count = std::bit_width((width - 1) >> kMostPartitionBits);
    shift = std::clamp(std::max(std::min(for_threads, kUsualRegionShift), for_count), kLineShift,
                       kMostRegionShift);
    count = ((width - 1) >> shift) + 1;
    bytes_per_length = workers * count * sizeof(std::uint32_t);
  }

  std::uint64_t lines() const { return std::uint64_t{1} << (shift - kLineShift); }
  std::uint64_t best_length() const {
    return std::max(kLeastLength, buffer_length<std::uint32_t>(kMostBufferedPerLine * lines()));
  }

  int shift;
  std::size_t count;
  /// All the buffers take so many bytes for each entry of one.
  std::uint64_t bytes_per_length;
};

class FastBitmapChecker : public FastChecker {
 public:
  FastBitmapChecker(const Family& family, std::uint64_t for_ranks, const Executor& executor)
      : executor_(executor), ranks_(family, for_ranks) {
    for (std::size_t i = 0; i < executor.workers(); ++i) workers_.emplace_back(family);
  }

  void start(Slice slice) final {
    slice_ = slice;
    all_members_ = true;
    for (Worker& worker : workers_) worker.windows = 0;
    clear();
  }
  void take(std::size_t worker, Batch<std::uint8_t> batch, Chosen chosen) final {
    if (all_members_) take_ranks(worker, ranks_.compute(batch, chosen, workers_[worker].scratch));
  }
  void take(std::size_t worker, Batch<Symbol> batch, Chosen chosen) final {
    if (all_members_) take_ranks(worker, ranks_.compute(batch, chosen, workers_[worker].scratch));
  }
  bool finish() final {
    std::uint64_t windows = 0;
    for (const Worker& worker : workers_) windows += worker.windows;
    return all_members_ && count_members() == windows;
  }

 protected:
  const Executor& executor() const { return executor_; }
  Slice slice() const { return slice_; }

 private:
  struct alignas(kCacheLineBytes) Worker {
    explicit Worker(const Family& family) : scratch(family) {}
    Ranks::Scratch scratch;
    std::uint64_t windows = 0;
  };

  virtual void clear() = 0;
  /// Returns false if a rank lies outside the slice. It may overwrite the ranks.
  virtual bool set(std::size_t worker, std::span<std::uint64_t> ranks) = 0;
  /// The number of different ranks that set() was given.
  virtual std::uint64_t count_members() = 0;

  void take_ranks(std::size_t worker, std::span<std::uint64_t> ranks) {
    workers_[worker].windows += ranks.size();
    if (!set(worker, ranks)) all_members_ = false;
  }

  const Executor& executor_;
  Ranks ranks_;
  std::deque<Worker> workers_;
  Slice slice_;
  std::atomic<bool> all_members_ = true;
};

class WithCopies final : public FastBitmapChecker {
 public:
  WithCopies(const Family& family, std::uint64_t for_ranks, std::uint64_t width,
             const Executor& executor)
      : FastBitmapChecker(family, for_ranks, executor) {
    for (std::size_t i = 0; i < executor.workers(); ++i)
      copies_.emplace_back(bytes_for_bits(width), core::Access::dense);
  }

 private:
  // Calls `work(first, count)` for all the portions of the slice's words, on all threads.
  template <class Work>
  void in_portions(Work work) const {
    const std::uint64_t words = words_for(slice().width());
    executor().for_each((words + kPortion - 1) / kPortion, [&](std::size_t index, std::size_t) {
      core::report_progress(kPortion * copies_.size());
      work(index * kPortion, std::min(kPortion, words - index * kPortion));
    });
  }

  // Fresh pages are zero, and cost nothing until they are written.
  void clear() override {
    if (std::exchange(fresh_, false)) return;
    in_portions([&](std::uint64_t first, std::uint64_t count) {
      for (const core::Pages& copy : copies_) std::fill_n(copy.as<BitmapWord>() + first, count, 0);
    });
  }

  bool set(std::size_t worker, std::span<std::uint64_t> ranks) override {
    return set_all(copies_[worker].as<BitmapWord>(), ranks, slice());
  }

  std::uint64_t count_members() override {
    std::atomic<std::uint64_t> members = 0;
    in_portions([&](std::uint64_t first, std::uint64_t count) {
      BitmapWord* __restrict const all = copies_[0].as<BitmapWord>() + first;
      for (std::size_t worker = 1; worker < copies_.size(); ++worker) {
        const BitmapWord* const own = copies_[worker].as<BitmapWord>() + first;
        for (std::size_t i = 0; i < count; ++i) all[i] |= own[i];
      }
      members += count_ones({all, count});
    });
    return members;
  }

  std::deque<core::Pages> copies_;
  bool fresh_ = true;
};

class WithRegions final : public FastBitmapChecker {
 public:
  WithRegions(const Family& family, std::uint64_t for_ranks, std::uint64_t width,
              std::uint64_t length, const Executor& executor)
      : FastBitmapChecker(family, for_ranks, executor),
        regions_(width, executor.workers()),
        length_(length),
        bits_(bytes_for_bits(width), core::Access::dense),
        waiting_(regions_.bytes_per_length * length, core::Access::dense),
        buffers_(executor.workers() * (regions_.count + kPadding)),
        locks_(regions_.count) {}

 private:
  struct alignas(kCacheLineBytes) Lock {
    std::mutex mutex;
    bool cleared = false;
  };
  // This keeps different workers' entries of `buffers_` in different cache lines.
  static constexpr std::size_t kPadding = kCacheLineBytes / sizeof(Buffer<std::uint32_t>);

  Buffer<std::uint32_t>* buffers_of(std::size_t worker) {
    return &buffers_[worker * (regions_.count + kPadding)];
  }
  Buffer<std::uint32_t> empty_buffer(std::size_t worker, std::size_t region) const {
    auto* const first = waiting_.as<std::uint32_t>() + (worker * regions_.count + region) * length_;
    return {first, first + length_};
  }

  // A region is cleared at its first use, which also brings it into the cache. So a sequence that
  // is far too short touches little memory.
  void clear() override {
    for (Lock& lock : locks_) lock.cleared = false;
    for (std::size_t worker = 0; worker < executor().workers(); ++worker) {
      for (std::size_t region = 0; region < regions_.count; ++region)
        buffers_of(worker)[region] = empty_buffer(worker, region);
    }
  }

  bool set(std::size_t worker, std::span<std::uint64_t> ranks) override {
    if (!to_bits(ranks, slice())) return false;
    const auto split = [shift = regions_.shift, mask = region_width() - 1](std::uint64_t bit) {
      return std::pair(bit >> shift, static_cast<std::uint32_t>(bit & mask));
    };
    partition(ranks, buffers_of(worker), split,
              [&](std::size_t region) { return flush(worker, region); });
    return true;
  }

  std::uint64_t count_members() override {
    std::atomic<std::uint64_t> members = 0;
    executor().for_each(regions_.count, [&](std::size_t region, std::size_t) {
      for (std::size_t worker = 0; worker < executor().workers(); ++worker) flush(worker, region);
      if (locks_[region].cleared) members += count_ones(words_of(region));
      core::report_progress(executor().workers() * length_ + words_for(region_width()));
    });
    return members;
  }

  std::uint64_t region_width() const { return std::uint64_t{1} << regions_.shift; }
  // The region must begin within the slice.
  std::uint64_t width_of(std::size_t region) const {
    return std::min(region_width(), slice().width() - region * region_width());
  }
  std::span<BitmapWord> words_of(std::size_t region) const {
    return {bits_.as<BitmapWord>() + region * words_for(region_width()),
            words_for(width_of(region))};
  }

  // Sets the bits that wait in a buffer, and returns the buffer, emptied.
  [[gnu::noinline]] Buffer<std::uint32_t> flush(std::size_t worker, std::size_t region) {
    const Buffer<std::uint32_t> empty = empty_buffer(worker, region);
    const std::span<const std::uint32_t> offsets(empty.next, buffers_of(worker)[region].next);
    if (offsets.empty()) return empty;
    const std::span<BitmapWord> words = words_of(region);
    const std::lock_guard lock(locks_[region].mutex);
    if (!std::exchange(locks_[region].cleared, true)) {
      std::ranges::fill(words, 0);
      core::report_progress(words.size());
    }
    set_in_region(words, offsets);
    return empty;
  }

  Regions regions_;
  std::uint64_t length_;
  core::Pages bits_, waiting_;
  std::vector<Buffer<std::uint32_t>> buffers_;
  std::vector<Lock> locks_;
};

// Whether each worker can have a copy, with so many bytes beside the first copy.
bool copies_fit(std::uint64_t width, std::size_t workers, std::uint64_t spare) {
  return width >> kMostRegionShift == 0 && (workers - 1) * bytes_for_bits(width) <= spare;
}

bool copies_are_quicker(std::uint64_t width, std::size_t workers) {
  return bytes_for_bits(width) <= 2 * kMostBytesToCopy / std::max<std::size_t>(workers, 2);
}

// The least bytes beside the bitmap itself, for either the copies or the shortest buffers. The
// number of regions rises and falls with the width, so a bound is used that only rises.
std::uint64_t least_for_workers(std::uint64_t width, std::size_t workers) {
  const std::uint64_t most_regions = std::min<std::uint64_t>(
      std::max(kLeastRegionsPerWorker * workers, width >> kUsualRegionShift) + 1,
      (1 << kMostPartitionBits) + (width >> kMostRegionShift));
  const std::uint64_t buffers = workers * most_regions * kLeastLength * sizeof(std::uint32_t);
  const std::uint64_t bytes = bytes_for_bits(width);
  return copies_fit(width, workers, buffers) ? (workers - 1) * bytes : buffers;
}

}  // namespace

// Tables of ranks gain enough speed to be worth a fifth of the memory, and so more passes.
std::uint64_t fast_bitmap_memory(const Family& family, std::uint64_t width, std::size_t workers) {
  return bitmap_memory(family, width) + least_for_workers(width, workers) +
         std::min(Ranks::useful_spare(family), bytes_for_bits(width) / 4);
}

std::uint64_t best_bitmap_memory(const Family& family, std::uint64_t width, std::size_t workers) {
  const std::uint64_t bytes = bytes_for_bits(width);
  const Regions regions(width, workers);
  const std::uint64_t for_workers =
      copies_are_quicker(width, workers)
          ? (workers - 1) * bytes
          : std::min(regions.bytes_per_length * regions.best_length(), bytes);
  return bitmap_memory(family, width) + Ranks::useful_spare(family) +
         std::max(for_workers, least_for_workers(width, workers));
}

std::unique_ptr<FastChecker> fast_bitmap_checker(const Family& family, std::uint64_t width,
                                                 std::uint64_t memory, const Executor& executor) {
  const std::size_t workers = executor.workers();
  std::uint64_t spare = memory - bitmap_memory(family, width);
  const std::uint64_t for_ranks =
      std::min(Ranks::useful_spare(family), spare - least_for_workers(width, workers));
  spare -= for_ranks;
  const Regions regions(width, workers);
  const std::uint64_t affordable = spare / regions.bytes_per_length;
  // With less than a bit waiting for each cache line, regions cost more time than they save.
  const bool regions_pay =
      !copies_are_quicker(width, workers) && affordable >= std::max(kLeastLength, regions.lines());
  if (!regions_pay && copies_fit(width, workers, spare))
    return std::make_unique<WithCopies>(family, for_ranks, width, executor);
  std::uint64_t length = regions.best_length();
  while (length > std::max(affordable, kLeastLength))
    length = buffer_length<std::uint32_t>(length / 2);
  return std::make_unique<WithRegions>(family, for_ranks, width, std::max(length, kLeastLength),
                                       executor);
}

}  // namespace ucycle::checks
