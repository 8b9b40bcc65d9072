"""Tests the installed Python package, and that it agrees with the command that UCYCLE names."""
import array
import csv
import doctest
import io
import itertools
import math
import os
import signal
import subprocess
import sys
import tempfile
import threading
import tracemalloc
import unittest
from pathlib import Path

import numpy as np
import pandas

import ucycle

ROOT = Path(__file__).resolve().parents[2]
UCYCLE = os.environ.get("UCYCLE", str(ROOT / "build" / "ucycle"))
BITS = {"n": 3, "t": 2}


def command(line, stdin=b"", code=0):
    result = subprocess.run([UCYCLE, *line.split()], input=stdin, capture_output=True)
    assert result.returncode == code, result.stderr
    return result


def reversed_v(n, k):
    return ucycle.generate("subsets", n=n, k=k, construction="v-concat")[::-1]


class Index:
    """Imitates SageMath's integers, which are not ints but have __index__."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


class Examples(unittest.TestCase):
    def test_docstrings_and_the_manual(self):
        modules = [module for name, module in sys.modules.items() if name.split(".")[0] == "ucycle"]
        results = [doctest.testmod(module) for module in modules]
        with tempfile.TemporaryDirectory() as folder:
            self.addCleanup(os.chdir, os.getcwd())
            os.chdir(folder)
            results.append(doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False))
        self.assertEqual(sum(result.failed for result in results), 0)
        self.assertGreater(sum(result.attempted for result in results), 20)

    def test_version_and_stubs(self):
        self.assertIn(f"ucycle {ucycle.__version__} ", command("--version").stdout.decode())
        for name in ["py.typed", "_native.pyi"]:
            self.assertTrue((Path(ucycle.__file__).parent / name).exists())


class Sets(unittest.TestCase):
    MEMBERS = [word for word in itertools.product(range(3), repeat=4) if word.count(2) < 2]

    def test_members_may_be_any_iterable(self):
        cycle = ucycle.generate("listed", members=self.MEMBERS)
        self.assertEqual(sorted(tuple(np.roll(cycle, -i)[:4]) for i in range(len(cycle))),
                         self.MEMBERS)
        texts = ["".join(map(str, word)) for word in self.MEMBERS]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "members.txt"
            np.savetxt(path, self.MEMBERS)
            for members in [set(self.MEMBERS), iter(self.MEMBERS), np.array(self.MEMBERS), texts,
                            map(bytes, self.MEMBERS), io.StringIO("\n".join(texts)), path]:
                self.assertEqual(ucycle.generate("listed", members=members).tolist(), list(cycle))

    def test_every_function_takes_members(self):
        cell = {"members": self.MEMBERS}
        cycle = ucycle.generate("listed", construction="random", seed=3, **cell)
        self.assertTrue(ucycle.verify(cycle, "listed", **cell))
        self.assertEqual(ucycle.verify([2, *cycle[1:]], "listed", **cell).status, "fail")
        self.assertEqual(ucycle.size("listed", **cell), len(self.MEMBERS))
        self.assertEqual(sum(map(len, ucycle.blocks("listed", **cell))), len(self.MEMBERS))
        window = ucycle.unrank("listed", 9, **cell)
        self.assertEqual(ucycle.rank("listed", window=window, **cell), 9)
        self.assertEqual(ucycle.Index(cycle, "listed", **cell).rank(cycle[5:9]), [5])
        self.assertIn("nodes", repr(ucycle.tree(cycle, "listed", **cell)))

    def test_members_in_labels(self):
        cell = {"members": [(1, -1), (-1, 1), (1, 1)], "alphabet": [1, -1]}
        self.assertEqual(ucycle.generate("listed", **cell).tolist(), [1, 1, -1])
        self.assertTrue(ucycle.verify([-1, 1, 1], "listed", **cell))
        words = [("up", "down"), ("down", "up")]
        self.assertEqual("".join(ucycle.blocks("listed", members=words)), "down up")
        self.assertTrue(ucycle.verify(["up", "down"], "listed", members=words))
        self.assertEqual(ucycle.unrank("listed", 1, members=["AC", "CA"]), "CA")

    def test_count_and_discrepancy(self):
        self.assertEqual(ucycle.count("bounded", n=16, t=2), 2**(2**15 - 16))
        self.assertEqual(ucycle.count("permutations", n=6, threads=2), 2**190 * 3**49 * 5**33)
        self.assertEqual(ucycle.count("listed", members=["00", "11"]), 0)
        cell = {"members": self.MEMBERS}
        cycle = ucycle.generate("listed", construction="random", seed=3, **cell)
        twice = np.tile(cycle, 2)
        expected = max(np.ptp(np.bincount(twice[start:start + length], minlength=3))
                       for start in range(len(cycle)) for length in range(1, len(cycle) + 1))
        for how in [{"construction": "random", "seed": 3}, {"sequence": cycle},
                    {"sequence": "".join(map(str, cycle))}]:
            self.assertEqual(ucycle.discrepancy("listed", **cell, **how), expected)
        self.assertEqual(ucycle.discrepancy("bounded", **BITS, sequence=[-1, 1, 1, -1, -1],
                                            alphabet=[-1, 1], linear=True), 2)
        for bad in [{"seed": 2}, {"linear": True}, {"sequence": "01", "construction": "lex"}]:
            with self.assertRaises(ValueError):
                ucycle.discrepancy("bounded", **BITS, **bad)
        with self.assertRaises(ucycle.BudgetError):
            ucycle.count("bounded", n=50, t=2)

    def test_bad_members_are_refused(self):
        for members, why in [(["01", "10", (0, 1)], "item 3: this member repeats that of item 1"),
                             ([(0, 1), (1,)], "item 2: this member has 1 symbols"),
                             ([(0, 0.5)], "whole number"), ([5], "item 1"), ([], "empty"),
                             ([{0, 1}], "item 1"), ("members.txt", "or a Path"),
                             (["00", "11"], "no universal cycle exists")]:
            with self.assertRaisesRegex(ValueError, why):
                ucycle.generate("listed", members=members)
        with self.assertRaises(ucycle.BudgetError):
            ucycle.generate("listed", members=itertools.product(range(9), repeat=20), memory="1M")


class Generate(unittest.TestCase):
    def test_arrays_and_blocks_are_the_commands_symbols(self):
        for family, cell, more in [
                ("subsets", {"n": 24, "k": 11}, {"construction": "v-concat"}),
                ("bounded", {"n": 2, "t": 700}, {}), ("subsets", {"n": 6, "k": 3}, {"limit": 99}),
                ("subsets", {"n": 6, "k": 3}, {"limit": 0}),
                ("subsets", {"n": 6, "k": 3}, {"start": 17}),
                ("subsets", {"n": 6, "k": 3}, {"start": 17, "limit": 50}),
                ("subsets-standard", {"n": 7, "k": 3}, {"seed": 2}),
                ("subsets", {"n": 200, "k": 100},
                 {"construction": "lex-complement", "start": 10**50, "limit": 300})]:
            flags = [f"-{name} {value}" for name, value in cell.items()]
            flags += [f"--{name.replace('start', 'from')} {value}" for name, value in more.items()]
            for linear in [False, True]:
                raw = command(f"generate {family} {' '.join(flags)} --format raw"
                              + " --linear" * linear).stdout
                arguments = {**cell, **more, "linear": linear}
                self.assertTrue(ucycle.generate(family, **arguments).tobytes() == raw, arguments)
                blocks = list(ucycle.blocks(family, **arguments))
                self.assertTrue(b"".join(blocks) == raw, arguments)

    def test_arrays_have_numpys_own_layout(self):
        for t, dtype in [(3, np.uint8), (300, np.uint32)]:
            cycle = ucycle.generate("bounded", n=1, t=t)
            self.assertEqual((cycle.dtype, cycle.strides), (dtype, (cycle.itemsize,)))
            self.assertEqual(cycle.tolist(), list(range(t)))

    def test_the_module_is_tied_to_no_version_of_numpy(self):
        # Whatever uses NumPy's C interface, as pybind11/numpy.h does, fetches it by this name.
        self.assertIn("_ARRAY_API", dir(sys.modules[np.empty.__self__.__name__]))
        self.assertFalse(b"_ARRAY_API" in Path(ucycle._native.__file__).read_bytes())

    def test_blocks_of_an_endless_cycle_stop_when_dropped(self):
        blocks = ucycle.blocks("subsets", n=1000, k=500)
        self.assertEqual(next(blocks)[:500].tolist(), [1] * 500)
        blocks.close()
        end = ucycle.blocks("bounded", n=70, t=2, construction="lex", start=2**70 - 5)
        self.assertEqual([block.tolist() for block in end], [[1] * 5])
        for thread in threading.enumerate():
            if thread.name == "ucycle.blocks":
                thread.join()
        subprocess.run([sys.executable, "-c", "import ucycle\n"
                        "kept = ucycle.blocks('bounded', n=50, t=2); next(kept)"],
                       check=True, timeout=60)

    def test_what_cannot_fit_is_refused(self):
        for cell in [{"n": 50, "t": 2}, {"n": 20, "t": 2, "memory": "1K"},
                     {"n": 2, "t": 2, "start": 0, "limit": 2**62}]:
            with self.assertRaisesRegex(ucycle.BudgetError, "blocks"):
                ucycle.generate("bounded", **cell)
        with self.assertRaises(ucycle.UnknownError):
            ucycle.generate("subsets-standard", n=13, k=5, budget=1000)

    def test_bad_input_has_the_commands_message(self):
        for line, call in [
                ("generate subsets -n 3 -k 5", lambda: ucycle.generate("subsets", n=3, k=5)),
                ("generate subset -n 3 -k 2", lambda: ucycle.size("subset", n=3, k=2)),
                ("generate bounded -n-3 -t 2", lambda: ucycle.blocks("bounded", n=-3, t=2)),
                ("rank subsets -n 5 -k 3 --object 1,2,9",
                 lambda: ucycle.rank("subsets", n=5, k=3, object=[1, 2, 9])),
                ("unrank subsets -n 5 -k 3 --position 10",
                 lambda: ucycle.unrank("subsets", 10, n=5, k=3)),
                ("sweep -c nine --out /dev/null", lambda: ucycle.sweep(construction="nine"))]:
            with self.assertRaises(ValueError) as caught:
                call()
            self.assertEqual(f"ucycle: {caught.exception}\n", command(line, code=2).stderr.decode())

    def test_any_integer_type_is_accepted_and_floats_are_refused(self):
        self.assertEqual(ucycle.rank("subsets", n=Index(5), k=np.int8(3),
                                     object=[Index(1), np.uint64(2), 5]), 7)
        cell = {"n": 12, "t": 10**9, "construction": "lex"}
        position = 10**100 + 12345
        window = ucycle.unrank("bounded", position, **cell)
        self.assertTrue(ucycle.rank("bounded", window=window, **cell) == position)
        self.assertTrue(ucycle.size("bounded", n=5000, t=10) == 10**5000)
        self.assertEqual(ucycle.size("subsets", n=300, k=150), math.comb(300, 150))
        for call in [lambda: ucycle.size("subsets", n=5.0, k=3),
                     lambda: ucycle.unrank("subsets", 1.0, n=5, k=3),
                     lambda: ucycle.successor("bounded", **BITS, window=[0, 0, 2**32]),
                     lambda: ucycle.rank("bounded", n=3, t=3, object={2, 0, 1}),
                     lambda: ucycle.rank("multisets", n=4, k=2, object={1: 2, 3: 5}),
                     lambda: ucycle.successor("bounded", **BITS)]:
            self.assertRaises(ValueError, call)


class Verify(unittest.TestCase):
    def test_every_container_gives_one_verdict(self):
        for text, passed in [("00010111", True), ("00010110", False), ("0001011100", True)]:
            expected = command("verify bounded -n 3 -t 2", text.encode(), int(not passed)).stdout
            bits = [int(bit) for bit in text]
            for cycle in [text, text.encode(), bytes(bits), bits, tuple(bits), iter(bits),
                          list(text), map(Index, bits), array.array("h", bits),
                          np.array(bits, ">i2"),
                          np.array(bits, bool), np.array(bits[::-1], np.uint8)[::-1],
                          np.array(bits, object), pandas.Series(bits), io.StringIO(text),
                          iter([np.array(bits[:3]), np.array(bits[3:])])]:
                verdict = ucycle.verify(cycle, "bounded", **BITS)
                self.assertEqual((verdict.passed, bool(verdict)), (passed, passed), cycle)
                self.assertEqual(f"{verdict}\n", expected.decode())

    def test_a_long_array_gives_the_verdict_of_a_stream(self):
        cell = {"n": 20, "t": 2}
        right = ucycle.generate("bounded", **cell)
        wrong = right.copy()
        wrong[700000] ^= 1
        beyond_a_byte = right.astype(np.uint32)
        beyond_a_byte[5] += 256
        for cycle, passed in [(right, True), (right.astype(np.uint32), True), (right[::-1], True),
                              (right.astype(">u4"), True), (wrong, False), (beyond_a_byte, False)]:
            for check in ["hash", "bitmap"]:
                verdict = ucycle.verify(cycle, "bounded", **cell, check=check, threads=2)
                self.assertEqual(verdict.passed, passed)
                stream = ucycle.verify(iter([cycle]), "bounded", **cell, check=check)
                self.assertEqual(str(verdict), str(stream))
        self.assertTrue(ucycle.verify(right + 1, "bounded", **cell, first_symbol=1))
        self.assertTrue(ucycle.verify(right + 1, "bounded", **cell, alphabet=[2, 1]))

    def test_nothing_is_rounded_or_wrapped(self):
        start = [0, 0, 0, 1, 0, 1, 1]
        for cycle in [start + [1.0], np.array(start + [1.0]), start + [-255], start + [2**32 + 1],
                      np.array(start + [2**32 + 1]), np.array(start + [-255], np.int16),
                      start + ["1"], np.ma.array(start + [1], mask=[0] * 7 + [1]),
                      np.array([start + [1]]), list(np.array(start + [1]).reshape(2, 4)),
                      {0, 1}, None, [], ""]:
            with self.assertRaises(ValueError, msg=repr(cycle)):
                ucycle.verify(cycle, "bounded", **BITS)
        self.assertEqual(ucycle.verify(np.array(start + [257]), "bounded", **BITS).foreign, 3)
        self.assertIn("count from 1", str(ucycle.verify([1, 1, 2, 2], "bounded", n=2, t=2)))
        self.assertTrue(ucycle.verify([1, 1, 2, 2], "bounded", n=2, t=2, first_symbol=1))
        self.assertRaises(ValueError, ucycle.verify, [0, 1], "bounded", n=1, t=2, first_symbol=1)
        with self.assertRaisesRegex(ValueError, "format"):
            ucycle.verify(b"01", "bounded", n=1, t=60)

    def test_columns_and_labels(self):
        bits = np.array([0, 0, 0, 1, 0, 1, 1, 1])
        for column in [bits[:, None], pandas.DataFrame({"x": bits}),
                       bits[:, None].view(np.matrix), np.array(list("aaababbb"))[:, None]]:
            self.assertTrue(ucycle.verify(column, "bounded", **BITS))
        signs = 2.0 * bits - 1
        for cycle in [signs, signs[:, None], list(signs), pandas.Series(signs),
                      signs.astype(np.int8), iter([signs[:3], signs[3:]])]:
            self.assertTrue(ucycle.verify(cycle, "bounded", **BITS, alphabet=[-1, 1]))
        for alphabet in ["-1,1", np.array([-1.0, 1.0]), range(-1, 2, 2)]:
            self.assertTrue(ucycle.verify(signs, "bounded", **BITS, alphabet=alphabet))
        for labels in [[(0, 1), (1, 0)], ["go", None]]:
            cycle = [labels[bit] for bit in bits]
            self.assertTrue(ucycle.verify(cycle, "bounded", **BITS, alphabet=labels))
        wrong = ucycle.verify([-1.0, 1.0, 1.0, 1.0], "bounded", n=2, t=2, alphabet=[-1, 1])
        self.assertRegex(wrong.missing_examples[0]["text"], "-1.?-1")
        for alphabet in [[-1, 1.5], [-1, 1, 2], [1, 1.0], {-1, 1}, "ab"]:
            with self.assertRaises(ValueError, msg=repr(alphabet)):
                ucycle.verify(signs, "bounded", **BITS, alphabet=alphabet)

    def test_expect_agrees_with_the_command(self):
        for expect, linear, cycle in itertools.product(["packing", "covering", "orientable"],
                                                       [False, True], ["0010", "0001011100"]):
            verdict = ucycle.verify(list(map(int, cycle)), "bounded", **BITS, expect=expect,
                                    linear=linear)
            printed = command(f"verify bounded -n 3 -t 2 --expect {expect}" + " --linear" * linear,
                              cycle.encode(), code=int(not verdict))
            self.assertEqual(f"{verdict}\n", printed.stdout.decode())
            self.assertEqual((verdict.expect, verdict.share), (expect, verdict.covered / 8))
        self.assertRaises(ValueError, ucycle.verify, [0], "bounded", **BITS, expect="nice")

    def test_options_and_streams(self):
        self.assertTrue(ucycle.verify("AACAGATCCGCTGGTT", "bounded", n=2, t=4, alphabet="ACGT"))
        verdict = ucycle.verify("00010111", "bounded", **BITS, against="pcr3", identify=True)
        self.assertEqual((verdict.first_difference, "lex" in verdict.matches), (4, True))
        self.assertTrue(ucycle.verify(itertools.repeat(0), "bounded", **BITS).truncated)
        self.assertTrue(ucycle.verify(ucycle.blocks("bounded", n=22, t=2), "bounded", n=22, t=2,
                                      check="hash", memory="16M"))
        with self.assertRaises(ZeroDivisionError):
            ucycle.verify((1 // x for x in [1, 1, 0]), "bounded", **BITS)

    def test_short_reads_change_nothing(self):
        class Short(io.BytesIO):
            def read(self, size):
                return super().read(min(size, most))

        wide = {"family": "bounded", "n": 2, "t": 300}
        from_one = (ucycle.generate(**wide) + 1).tobytes()
        for most in [1, 7, 4097]:
            self.assertTrue(ucycle.verify(Short(from_one), **wide, first_symbol=1))
            self.assertTrue(ucycle.verify(Short(bytes(range(49, -1, -1))), "bounded", n=1, t=50))
            with self.assertRaisesRegex(ValueError, "inside a symbol"):
                ucycle.verify(Short(from_one + b"\1"), **wide, first_symbol=1)

    def test_no_second_copy_is_made(self):
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        cycle = ucycle.generate("bounded", n=24, t=2)
        self.assertTrue(ucycle.verify(cycle[::-1], "bounded", n=24, t=2, threads=2))
        self.assertLess(tracemalloc.get_traced_memory()[1], 1.1 * cycle.nbytes)


class OwnSymbols(unittest.TestCase):
    def test_an_alphabet_gives_the_commands_text_or_its_own_entries(self):
        cell = {"family": "subsets", "n": 24, "k": 22}
        numbers = ucycle.generate(**cell)
        for alphabet in ["xyz", "αβγ", "go,no-go,rest"]:
            text = ucycle.generate(**cell, alphabet=alphabet)
            printed = command(f"generate subsets -n 24 -k 22 --alphabet {alphabet}").stdout
            self.assertEqual(text + "\n", printed.decode())
            self.assertTrue(ucycle.verify(text, **cell, alphabet=alphabet))
            window = ucycle.unrank(position=9, **cell, alphabet=alphabet)
            self.assertIn(window, text)
            self.assertEqual(ucycle.rank(**cell, alphabet=alphabet, window=window), 9)
        for alphabet in [["left hand", "rest", "go"], [-1, 0, 1], [0.5, "a", 2]]:
            expected = [alphabet[symbol - 1] for symbol in numbers]
            self.assertEqual(ucycle.generate(**cell, alphabet=alphabet).tolist(), expected)
            self.assertEqual(next(ucycle.blocks(**cell, alphabet=alphabet)).tolist(), expected)
            window = ucycle.unrank(position=9, **cell, alphabet=alphabet)
            self.assertEqual(window, tuple(expected[9:31]))
            self.assertEqual(ucycle.rank(**cell, alphabet=alphabet, window=window), 9)
            self.assertEqual(ucycle.successor(**cell, alphabet=alphabet, window=window),
                             expected[31])
        long = {"family": "bounded", "n": 20, "t": 2, "alphabet": "é,no"}
        self.assertTrue(ucycle.verify(ucycle.blocks(**long), **long))

    def test_positions_against_brute_force(self):
        rng = np.random.default_rng(1)
        for linear, (names, options) in itertools.product([False, True], [
                ([0, 1], {}), ([1, 2], {"first_symbol": 1}), (["no", "yes"], {}),
                (["b", "a"], {"alphabet": ["b", "a"]}), ([1.0, -1.0], {"alphabet": [1, -1]})]):
            track = [names[bit] for bit in rng.integers(0, 2, 20)]
            windows = [tuple((track * 2)[i:i + 3]) for i in range(18 if linear else 20)]
            given = {"family": "bounded", **BITS, "linear": linear, **options}
            index = ucycle.Index(track, **given)
            for window in itertools.product(names, repeat=3):
                expected = [i for i, other in enumerate(windows) if other == window]
                self.assertEqual(index.rank(window), expected)
                self.assertEqual(ucycle.rank(sequence=track, window=window, **given), expected)
            for i, window in enumerate(windows):
                shown = " ".join(window) if "no" in names else window
                self.assertEqual(index.unrank(i), shown)
                self.assertEqual(ucycle.unrank(position=i, sequence=track, **given), shown)
            self.assertRaises(ValueError, index.unrank, len(windows))

    def test_refusals(self):
        for options, cause in [({"alphabet": "abc"}, "has 3 symbols"),
                               ({"alphabet": ["ab"]}, "one symbol"),
                               ({"alphabet": "xy"}, "not among"),
                               ({"linear": True}, "needs sequence"),
                               ({"sequence": "abba", "construction": "lex"}, "either")]:
            with self.assertRaisesRegex(ValueError, cause):
                ucycle.rank("bounded", **BITS, window="aab", **options)
        with self.assertRaises(ucycle.BudgetError):
            ucycle.generate("bounded", n=30, t=2, alphabet="ab", memory="64M")


class Sweep(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def test_the_folder_matches_that_of_the_command(self):
        table = ucycle.sweep("subsets", n=range(2, 8), check=["hash", "orbit"],
                             out=self.folder / "a")
        command(f"sweep subsets -n 2..7 --check hash,orbit --out {self.folder / 'b'}")
        command(f"compare {self.folder / 'b'} {self.folder / 'a'}")
        command(f"sweep subsets -n 2..7 --check hash,orbit --out {self.folder / 'a'}")
        with open(self.folder / "b" / "results.csv", newline="") as file:
            rows = list(csv.DictReader(file))
        frame = pandas.DataFrame(table)
        self.assertEqual(list(frame.columns), list(rows[0]))
        self.assertEqual(list(frame.crc32), [row["crc32"] for row in rows])

    def test_a_function_runs_again_each_time_and_its_exceptions_become_rows(self):
        broken = set()

        def generator(n, k):
            self.assertIs(threading.current_thread(), threading.main_thread())
            yield from reversed_v(n, k)[(n, k) in broken:]
            if n == 4 and broken:
                raise KeyError("no such n")

        def statuses(code):
            table = ucycle.sweep("subsets", n=range(2, 7), generator=generator, out=self.folder)
            command(f"status {self.folder}", code=code)
            self.assertEqual(table.passed, code == 0)
            return {(row["n"], row["k"]): (row["status"], row["detail"]) for row in table}

        self.assertEqual(len(statuses(0)), 20)
        broken.add((5, 3))
        rows = statuses(1)
        self.assertEqual((rows[5, 3][0], rows[5, 2][0]), ("fail", "pass"))
        self.assertEqual(rows[4, 2], ("error", "the generator raised KeyError: 'no such n'"))

    def test_a_reused_list_is_read_before_the_next_call(self):
        shared = []

        def generator(n, t, w):
            shared[:] = [0] * 4 if t == 2 else ucycle.generate("bounded", n=n, t=t, w=w)
            return shared

        table = ucycle.sweep("bounded", n=3, t=range(2, 9), w=1, generator=generator, threads=4)
        self.assertEqual([row["status"] for row in table], ["fail"] + ["pass"] * 6)

    def test_unreadable_output_or_a_failed_call_is_an_error_row(self):
        for generator, detail in [(lambda n, k: None, "unreadable"),
                                  (lambda k, m: [1], "would get"),
                                  (lambda n, k: itertools.repeat(" "), "timeout")]:
            table = ucycle.sweep("subsets", n=5, k=2, generator=generator, timeout=0.5)
            self.assertEqual(table.verdict, "INCOMPLETE")
            self.assertIn(detail, table[0]["detail"])

    def test_an_exception_does_not_stop_the_other_cells(self):
        class Unprintable(Exception):
            def __str__(self):
                raise TypeError

        def generator(n, k):
            if k == 2:
                raise kind
            return reversed_v(n, k)

        for kind in [Unprintable, SystemExit, GeneratorExit]:
            table = ucycle.sweep("subsets", n=5, k=[2, 3], generator=generator)
            self.assertEqual([row["status"] for row in table], ["error", "pass"])
            self.assertIn(f"raised {kind.__name__}", table[0]["detail"])

    def test_a_k_that_no_family_has_is_explained(self):
        given = []
        hint = "the alphabet's size is t"
        table = ucycle.sweep("bounded", **BITS, generator=lambda n, k: given.append(k))
        self.assertEqual(given, [None])
        self.assertIn(hint, str(table))
        self.assertIn(hint, " ".join(table.messages))
        for table in [ucycle.sweep("bounded", **BITS, generator=lambda **cell: None),
                      ucycle.sweep("subsets,bounded", **BITS, generator=lambda n, k: None)]:
            self.assertNotIn(hint, f"{table} {table.messages}")

    def test_a_function_gets_what_it_asks_for(self):
        def cycle(family, **cell):
            return ucycle.generate(family, **cell)

        for generator, cells in [(lambda n, t: cycle("bounded", n=n, t=t), 1),
                                 (lambda a, b: cycle("bounded", n=a, t=b), 1),
                                 (lambda w, t, n: cycle("bounded", n=n, t=t, w=w), 7),
                                 (lambda a, b, c: cycle("bounded", n=a, t=b, w=c), 7), (cycle, 7)]:
            table = ucycle.sweep("bounded", n=3, t=3, generator=generator)
            self.assertEqual((table.verdict, len(table)), ("PASS", cells))


class Interrupts(unittest.TestCase):
    def test_long_calls_let_other_threads_run_and_answer_ctrl_c(self):
        def forever(n, t):
            while True:
                pass

        for call in [lambda: ucycle.generate("bounded", n=40, t=2, construction="pcr3", start=2**39,
                                             limit=1),
                     lambda: ucycle.rank("bounded", n=40, t=2, construction="pcr3",
                                         window=[1] + [0] * 39),
                     lambda: ucycle.verify(ucycle.blocks("bounded", n=45, t=2), "bounded",
                                           n=45, t=2, check="orbit"),
                     lambda: ucycle.verify(range(1, 100002), "subsets-standard", n=100001,
                                           k=100000),
                     lambda: ucycle.sweep("bounded", n=45, t=2, w=45, check="orbit",
                                          construction="lex"),
                     lambda: ucycle.count("permutations", n=8),
                     lambda: ucycle.discrepancy("bounded", n=40, t=2),
                     lambda: ucycle.sweep("bounded", n=2, t=2, generator=forever)]:
            timer = threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT])
            self.addCleanup(timer.cancel)
            with self.assertRaises(KeyboardInterrupt):
                timer.start()
                call()


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)
    unittest.main()
