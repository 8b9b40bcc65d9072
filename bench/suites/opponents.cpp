// Suites that time `ucycle verify` beside other programs that do the same job, as whole commands on
// one file. The opponents are bench/peer, and the k-mer counters KMC and Jellyfish where they are
// installed. The other suites here time the cells off the main path, and two threads.
#include <fmt/format.h>
#include <unistd.h>

#include <fstream>
#include <iterator>
#include <sstream>

#include "bench/suites/suites.hpp"
#include "verify/support/os/process.hpp"

namespace ucycle::bench {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

// The inputs take about 2 GiB in all. Each is written when it is first needed.
class ScratchFolder {
 public:
  ScratchFolder() : path_(fs::temp_directory_path() / fmt::format("ucycle-bench-{}", ::getpid())) {
    if (!fs::create_directory(path_)) throw std::runtime_error(path_.string() + " exists already");
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }
  static std::string path_of(const std::string& name) {
    static const ScratchFolder folder;
    return folder.path_ / name;
  }

 private:
  fs::path path_;
};

std::string beside_this_program(const char* name) {
  return fs::read_symlink("/proc/self/exe").replace_filename(name);
}

Words ucycle_command(const char* subcommand, const Family& family, const Words& more) {
  Words words{beside_this_program("ucycle"), subcommand};
  std::istringstream described(family.describe());
  words.insert(words.end(), std::istream_iterator<std::string>(described), {});
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

struct Input {
  Family family;
  std::string construction;

  std::string raw() const {
    std::string path = ScratchFolder::path_of(family.describe() + " " + construction);
    if (!fs::exists(path)) {
      support::output_of(
          ucycle_command("generate", family, {"-c", construction, "--format", "raw", "-o", path}));
    }
    return path;
  }

  // The counters read a linear sequence of DNA.
  std::string fasta() const {
    std::string path = raw() + ".fasta";
    if (fs::exists(path)) return path;
    std::string bases = support::output_of(
        ucycle_command("generate", family, {"-c", construction, "--alphabet", "ACGT"}));
    std::erase(bases, '\n');
    bases += bases.substr(0, family.window_length() - 1);
    constexpr std::size_t kLineLength = 80;
    std::ofstream file(path);
    file << ">cycle\n";
    for (std::size_t at = 0; at < bases.size(); at += kLineLength)
      file << std::string_view(bases).substr(at, kLineLength) << '\n';
    return path;
  }
};

// Runs a command, which must succeed, and must print `expected`.
Spent spent_on(const Words& words, const std::string& expected = "") {
  support::Process process(words);
  std::string output;
  std::array<char, 1 << 12> buffer{};
  while (const std::size_t got = process.read(buffer)) output.append(buffer.data(), got);
  const std::string failure = process.wait();
  if (!failure.empty() || output.find(expected) == std::string::npos)
    throw std::runtime_error(fmt::format("{} failed: {}{}", words[0], failure, output));
  const support::ExitReport& ending = process.ending();
  return {std::chrono::duration<double>(ending.ended - ending.started).count(), ending.cpu_seconds,
          ending.peak_bytes};
}

Words verify_words(const Input& input, const char* check, const char* threads) {
  return ucycle_command("verify", input.family,
                        {input.raw(), "--format", "raw", "--check", check, "-j", threads});
}

Command verify_command(const Input& input, const char* check, const char* threads = "1") {
  return [=] { return spent_on(verify_words(input, check, threads)); };
}

// Two processes that share nothing show the most that a second thread could gain on this machine.
Command two_verify_commands(const Input& input, const char* check) {
  return [=] {
    Words words = verify_words(input, check, "1");
    words.insert(words.begin(), {"sh", "-c", R"("$@" & "$@" && wait $!)", "sh"});
    return spent_on(words);
  };
}

Command sweep_command(const Input& input, const char* check) {
  return [=] {
    const std::string folder = ScratchFolder::path_of("sweep");
    fs::remove_all(folder);
    return spent_on(ucycle_command("sweep", input.family,
                                   {"-c", input.construction, "--check", check, "-j", "1",
                                    "--max-length", "1e9", "--out", folder}));
  };
}

Command peer_command(const Input& input, const char* check) {
  return [=] {
    const Strings& set = input.family.strings();
    return spent_on({beside_this_program("ucycle-peer"), check, std::to_string(set.n),
                     std::to_string(set.t), std::to_string(set.max_weight), input.raw()});
  };
}

// Both counters are given their quickest options, and neither writes its table out.
void add_counters(Suites& suites, const Input& input) {
  const std::string n = std::to_string(input.family.window_length());
  const std::string size = std::to_string(input.family.checked_size());
  std::vector<std::pair<std::string, Command>> commands;
  if (support::find_program("kmc")) {
    commands.emplace_back("KMC", [=] {
      return spent_on(
          {"kmc", "-k" + n, "-fm", "-b", "-ci1", "-r", "-w", "-hp", "-t1", "-sf1", "-sp1", "-sr1",
           input.fasta(), ScratchFolder::path_of("kmc"), ScratchFolder::path_of("")},
          size);
    });
  }
  if (support::find_program("jellyfish")) {
    commands.emplace_back("Jellyfish", [=] {
      return spent_on({"jellyfish", "count", "-m", n, "-s", size, "-c", "2", "-t", "1",
                       "--no-write", "-o", ScratchFolder::path_of("jellyfish"), input.fasta()});
    });
  }
  commands.emplace_back("peer hash", peer_command(input, "hash"));
  for (const char* check : {"hash", "bitmap"}) {
    commands.emplace_back(check, [=] {
      return spent_on(
          ucycle_command("verify", input.family, {input.fasta(), "--check", check, "-j", "1"}));
    });
  }
  suites.add_commands("counters", input.family, commands);
}

}  // namespace

void add_opponents(Suites& suites) {
  const Cells cells{{28, 2, 28}, {13, 4, 39}, {8, 10, 72}, {13, 17, 16}, {5, 96, 95}, {60, 7, 6}};
  for (const auto& cell : cells) {
    const Input u{bounded(cell), "u-concat"};
    suites.add_commands("checks", u.family,
                        {{"peer bitmap", peer_command(u, "bitmap")},
                         {"bitmap", verify_command(u, "bitmap")},
                         {"hash", verify_command(u, "hash")}});
    suites.add_commands("checks-on-2", u.family,
                        {{"bitmap", verify_command(u, "bitmap", "2")},
                         {"hash", verify_command(u, "hash", "2")},
                         {"bitmap twice at once", two_verify_commands(u, "bitmap")},
                         {"hash twice at once", two_verify_commands(u, "hash")}});
    suites.add_commands(
        "check-rows", u.family,
        {{"bitmap", sweep_command(u, "bitmap")}, {"hash", sweep_command(u, "hash")}});
    const Input pcr{u.family, "pcr3"};
    suites.add_commands("checks-pcr3", u.family,
                        {{"peer bitmap", peer_command(pcr, "bitmap")},
                         {"bitmap", verify_command(pcr, "bitmap")},
                         {"hash", verify_command(pcr, "hash")}});
  }
  add_counters(suites, {bounded({13, 4, 39}), "u-concat"});

  for (const Input& input : {Input{{"subsets", {.n = 900, .k = 3}}, "u-concat"},
                             Input{{"subsets", {.n = 250, .k = 246}}, "u-concat"},
                             Input{{"subsets", {.n = 700, .k = 697}}, "u-concat"},
                             Input{{"subsets-shorthand", {.n = 100, .k = 5}}, "cool-lex"}}) {
    suites.add_commands("checks-far", input.family,
                        {{"bitmap", verify_command(input, "bitmap")},
                         {"hash", verify_command(input, "hash")},
                         {"orbit", verify_command(input, "orbit")}});
  }
}

}  // namespace ucycle::bench
