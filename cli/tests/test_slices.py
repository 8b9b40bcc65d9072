"""Tests hash and bitmap on sets that do not fit in --memory, which they check slice by slice."""
import itertools
import json
import os
import resource
import subprocess
import unittest

from harness import UCYCLE, CommandTest, journal_lines, read_table, untimed_rows, words

CELL = "bounded -n 19 -t 2"
# Each is about a fifth of what the check needs.
BUDGETS = {"hash": "--memory 2M", "bitmap": "--memory 24K"}


def slices(folder):
    """The ranges of the slices that the journals hold."""
    fields = [line.split(b"\t") for line in journal_lines(folder)]
    return sorted((int(f[15]), int(f[16])) for f in fields if len(f) > 16 and f[15])


class Slices(CommandTest):
    def setUp(self):
        super().setUp()
        # This cycle is universal, but follows no successor rule that the checks know.
        text = self.ucycle("generate", CELL, "-c lex").out.strip()[::-1]
        self.right = text.translate(str.maketrans("01", "10"))
        self.wrong = "7" + self.right[1:300000] + "10" + self.right[300002:-1] + "1"
        self.no_tmpdir = {**os.environ, "TMPDIR": str(self.folder / "absent")}

    def file(self, text):
        path = self.folder / "cycle.txt"
        path.write_text(text)
        return path

    def test_a_pipe_and_a_file_give_the_report_of_one_pass(self):
        for check, budget in BUDGETS.items():
            for text, code in [(self.right, 0), (self.wrong, 1), (self.right * 2, 1), ("0110", 1)]:
                command = ["verify", CELL, "--json --check", check]
                whole = self.ucycle(*command, stdin=text, code=code).out
                self.assertEqual(self.ucycle(*command, budget, stdin=text, code=code).out, whole)
                again = self.ucycle(*command, budget, self.file(text), code=code,
                                    env=self.no_tmpdir)
                self.assertEqual(again.out, whole)

    def test_a_raw_file_that_threads_read_in_pieces_gives_the_report_of_a_pipe(self):
        path = self.folder / "cycle.raw"
        for cell, width in [(CELL, 1), ("subsets -n 1100 -k 2", 4)]:
            right = self.ucycle("generate", cell, "--format raw").stdout
            # The file is cut into pieces in its middle, and wraps round at its end.
            middle = len(right) // width // 2 * width
            wrong = [right[:at] + bytes([right[at] ^ 1]) + right[at + 1:]
                     for at in [middle, len(right) - 1]]
            for data, check in itertools.product([right, *wrong, right[width:]], BUDGETS):
                code = int(data != right)
                path.write_bytes(data)
                for options in ["-j 2", "--memory 2M"]:
                    command = ["verify", cell, "--format raw --json --check", check, options]
                    self.assertEqual(self.ucycle(*command, path, code=code).out,
                                     self.ucycle(*command, stdin=data, code=code).out)
            path.write_bytes(right)
            self.ucycle("verify", cell, "--format raw --linear", path, code=2)

    def test_only_input_that_cannot_be_kept_is_undecided(self):
        command = ["verify", CELL, "--json --memory 24K"]
        self.assertEqual(json.loads(self.ucycle(*command, stdin=self.right).out)["status"], "pass")
        self.ucycle(*command, "--each-line", self.file(f"{self.right}\n{self.right}\n"))

        def small_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))

        for options in [{"env": self.no_tmpdir}, {"preexec_fn": small_disk}]:
            verdict = json.loads(self.ucycle(*command, stdin=self.right, code=3, **options).out)
            self.assertEqual(verdict["status"], "undecided")
            self.assertIn("TMPDIR", verdict["messages"][-1])
            self.ucycle(*command, stdin=self.wrong, code=1, **options)

    def test_a_file_that_changes_between_readings_gets_no_verdict(self):
        path = self.file(self.right)
        stamp = path.stat().st_mtime_ns
        process = subprocess.Popen([UCYCLE, *words("verify", CELL, "--memory 8K", path)],
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        self.addCleanup(process.kill)
        # The file keeps its size and its modification time, so only its content shows the change.
        with open(path, "r+") as file:
            for turn in itertools.count():
                if process.poll() is not None:
                    break
                os.pwrite(file.fileno(), format(turn, "020b").encode(), 1000)
                os.utime(path, ns=(stamp, stamp))
        out, err = process.communicate()
        self.assertEqual((process.returncode, out), (2, ""))
        self.assertIn("changed while it was checked", err)

    def test_shards_with_different_memory_add_up_and_a_lost_slice_does_not(self):
        sweep = ["sweep", CELL, "-w 19 -c u-concat,lex --check hash,bitmap --out"]
        self.ucycle(*sweep, self.folder / "whole")
        out = self.folder / "shards"
        for shard, memory in enumerate(["1M", "1G", "300K", "2M", "1G"]):
            self.ucycle(*sweep, out, f"--shard {shard}/5 --memory {memory}")
        self.ucycle("merge", out)
        self.assertEqual(untimed_rows(out), untimed_rows(self.folder / "whole"))
        (out / "results.csv").unlink()
        journal = next(out.glob("journal/shard-2-*.log"))
        journal.write_bytes(b"".join(journal.read_bytes().splitlines(keepends=True)[:-1]))
        self.assert_folder_verdict(out, 3)
        before = len(journal_lines(out))
        self.ucycle(*sweep, out)
        self.assertEqual(len(journal_lines(out)), before + 1)
        self.assertEqual(untimed_rows(out), untimed_rows(self.folder / "whole"))

    def test_a_killed_cell_loses_only_the_slice_in_flight(self):
        sweep = ["sweep bounded -n 23 -t 2 -w 23 -c lex --check hash --out", self.folder]
        process = self.start(*sweep, "--memory 2M")
        self.until(lambda: len(slices(self.folder)) >= 3)
        process.kill()
        process.wait()
        self.ucycle("status", self.folder, code=3)
        self.assertIn("resuming", self.ucycle(*sweep, "--memory 20M").err)
        ranges = slices(self.folder)
        self.assertEqual([0] + [to for _, to in ranges], [start for start, _ in ranges] + [2 ** 23])

    def sweep_generator(self, body, *more, code=0, **options):
        out = self.folder / "out"
        script = self.script(f"echo >> {self.folder}/runs\n{body}")
        self.ucycle("sweep", CELL, "-w 19 --check bitmap --memory 24K", ["--exec", script], "--out",
                    out, *more, code=code, **options)
        return read_table(out / "results.csv")[0]

    def test_a_generator_runs_once_for_all_slices(self):
        row = self.sweep_generator(f"cat {self.file(self.wrong)}", code=1)
        self.assertEqual((self.folder / "runs").read_text(), "\n")
        self.assertGreater(len(slices(self.folder / "out")), 3)
        lines = self.ucycle("verify", CELL, "--check bitmap", stdin=self.wrong, code=1).out
        self.assertEqual(row["detail"], "; ".join(line.strip() for line in lines.splitlines()[1:]))

    def test_no_slice_is_saved_if_a_generator_crashes_or_its_output_cannot_be_stored(self):
        show = f"cat {self.file(self.right)}"
        self.assertIn("exit", self.sweep_generator(show + "; exit 4", code=3)["detail"])
        self.assertIn("TMPDIR", self.sweep_generator(show, code=3, env=self.no_tmpdir)["detail"])
        self.assertEqual(slices(self.folder / "out"), [])

    def test_a_generators_slices_count_again_only_for_the_same_output(self):
        out = self.folder / "out"
        for text, code, reused in [(self.right, 0, True), (self.wrong, 1, False)]:
            body = f"cat {self.file(self.right)}"
            subprocess.run(["rm", "-rf", out], check=True)
            self.sweep_generator(body)
            count = len(slices(out))
            (out / "results.csv").unlink()
            journal = next(out.glob("journal/*.log"))
            journal.write_bytes(b"".join(journal.read_bytes().splitlines(keepends=True)[:3]))
            self.file(text)
            self.sweep_generator(body, code=code)
            self.assertEqual(len(slices(out)), count if reused else count + 2)

    def test_a_killed_rows_failing_slice_does_not_outlive_the_generators_fault(self):
        out = self.folder / "out"
        for merged in [False, True]:
            subprocess.run(["rm", "-rf", out], check=True)
            body = f"cat {self.file(self.wrong)}"
            self.sweep_generator(body, code=1)
            # Imitate a kill after the slices were recorded, and before the row was.
            (out / "results.csv").unlink()
            journal = next(out.glob("journal/*.log"))
            journal.write_bytes(b"".join(journal.read_bytes().splitlines(keepends=True)[:-1]))
            self.ucycle("merge" if merged else "status", out, code=1)
            self.file(self.right)
            self.assertEqual(self.sweep_generator(body)["status"], "pass")
            self.assert_folder_verdict(out, 0)

    def test_running_a_sliced_row_again_leaves_no_row_behind(self):
        command = self.script('exec "$UCYCLE" generate bounded -n "$1" -t 2') + " {n}"
        for _ in range(2):
            result = self.ucycle("sweep bounded -n 4,19 -t 2 --check bitmap --memory 24K",
                                 ["--exec", command], "--out", self.folder / "out")
            self.assertNotIn("an earlier run", result.err)
        self.assertGreater(len(slices(self.folder / "out")), 3)

    def test_a_dry_run_counts_the_slices_and_warns_of_a_tiny_budget(self):
        sweep = "sweep subsets -n 37 -k 16 -c u-concat --check hash --dry-run --memory"
        ample = self.ucycle(sweep, "16G").out
        self.assertRegex(ample, r"slices: +\d in 1 row")
        self.assertNotIn("warning", ample)
        self.assertIn("passes dominate", self.ucycle(sweep, "100M").out)
        self.assertIn("would not fit", self.ucycle(sweep, "100K").out)


if __name__ == "__main__":
    unittest.main()
