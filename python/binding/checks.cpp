// The bindings behind ucycle.verify() and ucycle.sweep().
#include <tuple>

#include "core/family/axes.hpp"
#include "core/platform/progress.hpp"
#include "python/binding/binding.hpp"
#include "verify/checks/budget.hpp"
#include "verify/checks/stream_checker.hpp"
#include "verify/sequence/result_format.hpp"
#include "verify/support/os/machine.hpp"
#include "verify/support/text/numbers.hpp"
#include "verify/sweep/run/exec.hpp"
#include "verify/sweep/sweep.hpp"

namespace ucycle::python {
namespace {

using Texts = std::vector<std::string>;

}  // namespace

reader::Options options_for(const reader::Flags& flags, std::size_t width) {
  reader::Flags all = flags;
  if (width > 0) {
    // Python has renumbered the symbols already.
    std::erase_if(all, [](const auto& flag) {
      return flag.first == "--first-symbol" || flag.first == "--alphabet";
    });
    all.emplace_back("--format", "raw");
  }
  reader::Options options = reader::options_of(all);
  options.raw_width = width;
  // Faults are still shown in the caller's numbering.
  for (const auto& [flag, value] : flags) {
    if (flag == "--first-symbol") options.first_symbol = value == "1" ? 1 : 0;
    if (flag == "--alphabet") options.alphabet = value;
  }
  return options;
}

namespace {

// The buffer must be contiguous, and must outlive the result.
sequence::RawInput raw_input(const py::buffer_info& buffer) {
  const auto read = [data = static_cast<const char*>(buffer.ptr)](std::uint64_t offset,
                                                                  std::span<char> part) {
    std::copy_n(data + offset, part.size(), part.data());
    return true;
  };
  return {static_cast<std::uint64_t>(buffer.size * buffer.itemsize), read, "the array"};
}

// Returns the verdict as the command prints it, and as JSON. `whole` has the bytes of all the
// chunks, if they lie side by side.
std::pair<std::string, std::string> verify_chunks(
    const Family& family, std::size_t width, const py::function& next,
    const std::optional<py::buffer>& whole, const reader::Flags& flags, const std::string& expect,
    const std::string& check, const Given& against, bool identify, const Given& memory,
    const Given& threads) {
  const std::uint64_t bytes = memory_from(memory);
  const auto buffer = whole ? std::optional(whole->request()) : std::nullopt;
  const sequence::VerifyOptions options{
      .check = find_check(check),
      .memory = checks::budget_for_checks(bytes),
      .against = against ? &find_construction(*against, family) : nullptr,
      .identify = identify,
      .threads = support::stream_threads(threads_from(threads), bytes,
                                         checks::StreamChecker::kBytesForThread),
      .expect = checks::find_expect(expect),
      .raw = buffer ? std::optional(raw_input(*buffer)) : std::nullopt};
  Signals signals;
  const core::ProgressListener listener([&](std::uint64_t) { signals(); });
  Chunks chunks(next);
  const py::gil_scoped_release released;
  reader::Options reading = options_for(flags, width);
  reading.any_length = options.expect != checks::Expect::universal;
  reader::Reader reader(family, reading, chunks.source());
  const sequence::SequenceResult result = sequence::verify_sequence(family, reader, options);
  return {sequence::as_text(family, result), sequence::as_json(family, result, reader.inferred())};
}

// `start` takes a cell, and returns a width and a function for its chunks. If a rule gives no
// cycle, it returns the row's status and detail instead.
sweep::Record check_function(const py::function& start, const reader::Flags& flags,
                             const Family& family, const sweep::CycleCheck& check) {
  try {
    std::optional<Chunks> chunks;
    std::size_t width = 0;
    {
      const py::gil_scoped_acquire held;
      const py::tuple opened = start(family);
      if (py::isinstance<py::str>(opened[0])) {
        return {.status = tables::find_status(opened[0].cast<std::string>()).value(),
                .detail = opened[1].cast<std::string>()};
      }
      width = opened[0].cast<std::size_t>();
      chunks.emplace(opened[1].cast<py::function>());
    }
    const reader::Source source = [&, read = chunks->source()](std::span<char> buffer) {
      core::look_for_stop();
      return read(buffer);
    };
    reader::Reader reader(family, options_for(flags, width), source);
    // A pass needs the function to end well, also where the reader needs less than it yields.
    const auto confirm = [&] {
      for (std::array<char, 1 << 12> rest; source(rest) > 0;) {
      }
    };
    sweep::Record record = sweep::check_cycles(reader, false, check, confirm);
    if (record.status == sweep::Status::pass) confirm();
    return record;
  } catch (const py::error_already_set& error) {
    const py::gil_scoped_acquire held;
    throw std::runtime_error(py::str(error.value()));
  }
}

class FunctionRunner final : public sweep::GeneratorRunner {
 public:
  FunctionRunner(const py::function& start, const reader::Flags& flags)
      : start_(start), flags_(flags) {}

  sweep::Record run(const Family& family, const sweep::CycleCheck& check) const override {
    return check_function(start_, flags_, family, check);
  }

 private:
  const py::function& start_;
  const reader::Flags& flags_;
};

// Python's handle on a sweep: one thread runs it, and another may stop it.
class Sweep {
 public:
  Sweep(Texts families, const std::array<Given, 5>& ranges, Texts constructions, Texts checks,
        std::string label, reader::Flags flags, const Given& max_length, const Given& timeout,
        const Given& memory, const Given& threads, bool afresh)
      : grid_{.families = std::move(families),
              .constructions = std::move(constructions),
              .checks = std::move(checks),
              .exec = std::move(label),
              .max_length = count_from(max_length, "--max-length"),
              .reader = reader::options_of(flags)},
        flags_(std::move(flags)),
        options_{.limits = {threads_from(threads), checks::budget_for_checks(memory_from(memory))},
                 .afresh = afresh,
                 .say = [this](std::string_view text) { messages_.emplace_back(text); }} {
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      if (ranges[i]) grid_.ranges[i] = support::parse_range(*ranges[i], core::kAxes[i].flag);
    }
    if (timeout) options_.limits.timeout = support::parse_positive(*timeout, "--timeout");
    options_.limits.stop = &stop_;
    // A function may return the same list each time, so a result is read before the next call.
    if (!grid_.exec.empty()) options_.limits.threads = 1;
  }

  void stop() { stop_ = true; }

  // Returns the columns, the rows, the verdict, a summary and any messages. It must be called only
  // once.
  auto run(const std::string& folder, const py::function& start) {
    const py::gil_scoped_release released;
    const FunctionRunner runner(start, flags_);
    sweep::RunOptions options = options_;
    options.runner = &runner;
    sweep::Sweep sweep(folder, grid_, options);
    for (const std::string_view flag : sweep::unused_axes(sweep.request())) {
      throw InputError(std::string(flag) +
                       " has no effect, since none of these families has that axis");
    }
    if (sweep.plan().rows() == 0) throw InputError(sweep::why_no_rows(sweep.plan()));
    sweep::FolderState& state = sweep.open();
    sweep.run();
    if (stop_) throw std::runtime_error("interrupted");
    state.read();
    const auto [summary, messages] = sweep::write_table(state, [] {});
    messages_.insert(messages_.end(), messages.begin(), messages.end());
    std::vector<Texts> rows;
    state.for_each_result([&](const auto& row) { rows.push_back(tables::result_fields(row)); });
    Texts lines = summary.problem_lines();
    lines.push_back(std::string(summary.verdict()) + ": " + summary.totals());
    return std::tuple(tables::result_columns(), std::move(rows), std::string(summary.verdict()),
                      lines, messages_);
  }

 private:
  sweep::Grid grid_;
  reader::Flags flags_;
  sweep::RunOptions options_;
  std::atomic<bool> stop_ = false;
  Texts messages_;
};

}  // namespace

void add_checks(py::module_& module) {
  module.def("verify", verify_chunks);
  py::class_<Sweep>(module, "Sweep")
      .def(py::init<Texts, std::array<Given, 5>, Texts, Texts, std::string, reader::Flags, Given,
                    Given, Given, Given, bool>())
      .def("stop", &Sweep::stop)
      .def("run", &Sweep::run);
}

}  // namespace ucycle::python
