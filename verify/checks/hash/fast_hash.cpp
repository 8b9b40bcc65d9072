// The fast hash checker. It gives each window a key and a partition, which depend on the window
// alone. So windows whose keys differ within each partition are all different. Two keys that agree
// prove nothing, and the exact checker then compares the windows themselves.
//
// Where the members have a short code, that is mixed and split into a partition and a key of 4
// bytes, which agree only for equal windows. Otherwise they come from a fingerprint, and the key
// has 8 bytes however long the window is.
//
// One large set would miss the cache and the TLB at every insertion. So the keys are stored by
// partition, and each partition then goes through a sieve that fits the cache.
#include <bit>
#include <deque>
#include <utility>

#include "verify/checks/hash/codes.hpp"
#include "verify/checks/hash/fingerprints.hpp"
#include "verify/checks/hash/hash.hpp"
#include "verify/checks/hash/repeat_finder.hpp"

namespace ucycle::checks {
namespace {

constexpr int kShortKeyBits = 32;

// The most keys that one partition is expected to have, if there are so many in all. If it has
// more, the exact checker decides. The limit never falls as the keys grow.
std::uint64_t partition_limit(std::uint64_t keys) {
  return std::min(keys, std::max(kKeysPerSieve, keys >> kMostPartitionBits) * 3 / 2);
}

int bits_of(const Terms& code) { return static_cast<int>(std::bit_width(code.largest)); }

// Keys from codes. Multiplying by an odd number permutes the numbers that have as many bits as a
// code, so the partition and the key together lose nothing. The factor spreads the top bits evenly.
class CodeKeys {
 public:
  using Key = std::uint32_t;
  using Scratch = WindowSums::Scratch;

  CodeKeys(const Family& family, const Terms& code)
      : sums_(family, code, UINT64_MAX), code_bits_(bits_of(code)) {}

  int key_bits(int partition_bits) const { return code_bits_ - partition_bits; }

  template <class T>
  bool add(Batch<T> batch, Chosen chosen, Scratch& scratch, KeyStore<Key>& store,
           std::size_t worker) const {
    const auto [codes, all_members] = sums_.compute(batch, chosen, scratch);
    const int unused = 64 - code_bits_;
    const std::uint64_t factor = (kGoldenFactor >> unused | 1) << unused;
    const int bits = key_bits(store.shape().bits);
    const auto mask = static_cast<Key>((std::uint64_t{1} << bits) - 1);
    store.add(worker, codes, [=](std::uint64_t code) {
      const std::uint64_t mixed = code * factor >> unused;
      return std::pair(mixed >> bits, static_cast<Key>(mixed) & mask);
    });
    return all_members;
  }

 private:
  WindowSums sums_;
  int code_bits_;
};

class FingerprintKeys {
 public:
  using Key = std::uint64_t;
  using Scratch = Fingerprints;

  explicit FingerprintKeys(std::uint64_t mask) : mask_(mask) {}

  static int key_bits(int /*partition_bits*/) { return 64; }

  template <class T>
  bool add(Batch<T> batch, Chosen chosen, Scratch& scratch, KeyStore<Key>& store,
           std::size_t worker) const {
    const auto prints = scratch.of(batch, chosen);
    if (!prints) return false;
    store.add(worker, *prints, [shift = 63 - store.shape().bits, mask = mask_](Fingerprint print) {
      return std::pair(print.extra >> 1 >> shift, print.key & mask);
    });
    return true;
  }

 private:
  std::uint64_t mask_;
};

template <class Keys>
class FastHashChecker final : public FastChecker {
 public:
  using Store = KeyStore<typename Keys::Key>;
  using Finder = RepeatFinder<typename Keys::Key>;

  static std::uint64_t memory(typename Store::Shape shape) {
    return shape.memory() + shape.workers * Finder::memory(partition_limit(shape.keys));
  }
  FastHashChecker(const Family& family, Keys keys, typename Store::Shape shape,
                  const Executor& executor)
      : executor_(executor), keys_(std::move(keys)), store_(shape) {
    for (std::size_t i = 0; i < executor.workers(); ++i)
      workers_.emplace_back(family, partition_limit(shape.keys), keys_.key_bits(shape.bits));
  }

  // Threads that touched a fresh page at the same time would each have the system clear one. So
  // every page is touched once beforehand.
  void start(Slice /*slice*/) override {
    constexpr std::size_t kPage = 4096;
    constexpr std::size_t kPortion = 4 << 20;
    store_.clear();
    no_fault_ = true;
    if (executor_.workers() == 1 || std::exchange(touched_, true)) return;
    const std::span<std::byte> pool = store_.pool();
    executor_.for_each(pool.size() / kPortion, [&](std::size_t index, std::size_t) {
      core::report_progress(kPortion / 8);
      for (std::size_t i = 0; i < kPortion; i += kPage) pool[index * kPortion + i] = {};
    });
  }

  void take(std::size_t worker, Batch<std::uint8_t> batch, Chosen chosen) override {
    add(worker, batch, chosen);
  }
  void take(std::size_t worker, Batch<Symbol> batch, Chosen chosen) override {
    add(worker, batch, chosen);
  }

  bool finish() override {
    executor_.for_each(std::size_t{1} << store_.shape().bits,
                       [&](std::size_t index, std::size_t worker) {
                         if (no_fault_ && !workers_[worker].finder.all_differ(store_, index))
                           no_fault_ = false;
                       });
    return no_fault_;
  }

 private:
  struct alignas(kCacheLineBytes) Worker {
    Worker(const Family& family, std::uint64_t limit, int key_bits)
        : scratch(family), finder(limit, key_bits) {}
    typename Keys::Scratch scratch;
    Finder finder;
  };

  template <class T>
  void add(std::size_t worker, Batch<T> batch, Chosen chosen) {
    if (!no_fault_) return;
    if (!keys_.add(batch, chosen, workers_[worker].scratch, store_, worker) || store_.overflowed())
      no_fault_ = false;
  }

  const Executor& executor_;
  Keys keys_;
  Store store_;
  bool touched_ = false;
  std::deque<Worker> workers_;
  std::atomic<bool> no_fault_ = true;
};

std::optional<Terms> short_code(const Family& family) {
  return shortest_code(family, kShortKeyBits + kMostPartitionBits);
}

// A long code needs many partitions, however few the keys are.
KeyStore<std::uint32_t>::Shape shape_for(const Terms& code, std::uint64_t width,
                                         std::size_t workers) {
  return {width, std::max(partition_bits(width), bits_of(code) - kShortKeyBits), workers};
}

std::uint64_t memory_with_fingerprints(std::uint64_t width, std::size_t workers) {
  return FastHashChecker<FingerprintKeys>::memory({width, partition_bits(width), workers});
}

std::uint64_t memory_with_codes(const Family& family, const std::optional<Terms>& code,
                                std::uint64_t width, std::size_t workers) {
  if (!code) return UINT64_MAX;
  return FastHashChecker<CodeKeys>::memory(shape_for(*code, width, workers)) +
         WindowSums::memory(family);
}

}  // namespace

// In a very narrow slice, the tables and partitions for codes take more than longer keys would.
std::uint64_t fast_hash_memory(const Family& family, std::uint64_t width, std::size_t workers) {
  return std::min(memory_with_codes(family, short_code(family), width, workers),
                  memory_with_fingerprints(width, workers));
}

std::unique_ptr<FastChecker> fast_hash_checker(const Family& family, std::uint64_t width,
                                               const Executor& executor) {
  const std::size_t workers = executor.workers();
  const std::optional<Terms> code = short_code(family);
  if (!code ||
      memory_with_codes(family, code, width, workers) > memory_with_fingerprints(width, workers))
    return fingerprint_checker(family, width, executor, UINT64_MAX);
  return std::make_unique<FastHashChecker<CodeKeys>>(family, CodeKeys(family, *code),
                                                     shape_for(*code, width, workers), executor);
}

std::unique_ptr<FastChecker> fingerprint_checker(const Family& family, std::uint64_t width,
                                                 const Executor& executor, std::uint64_t mask) {
  const KeyStore<std::uint64_t>::Shape shape{width, partition_bits(width), executor.workers()};
  return std::make_unique<FastHashChecker<FingerprintKeys>>(family, FingerprintKeys(mask), shape,
                                                            executor);
}

}  // namespace ucycle::checks
