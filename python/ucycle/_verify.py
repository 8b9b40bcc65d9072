"""verify(): checks one sequence, and returns a Verdict."""
import json
from typing import Any, Optional

from . import _native
from ._arguments import Int, Members, Memory, cell, memory_text, checked_name, reader_flags, text
from ._chunks import symbol_stream, unchanged_array


class Verdict:
    """The result of verify(). It is true only if the sequence passed.

    It prints as `ucycle verify` does, and has the fields of that command's --json. `missing`,
    `repeated` and `foreign` count the members that no window shows, the members that several show,
    and the windows that are not members. The fields from `expect` on are set only if something
    other than a universal cycle was expected; `share` is then the part of the set that is covered.
    """

    status: str
    check: str
    length: int
    expected_length: int
    missing: int
    repeated: int
    foreign: int
    exact_counts: bool
    truncated: bool
    missing_examples: list[dict[str, Any]]
    repeated_examples: list[dict[str, Any]]
    foreign_examples: list[dict[str, Any]]
    messages: list[str]
    inferred: str
    first_difference: Optional[int] = None
    matches: Optional[list[str]] = None
    expect: str = "universal"
    form: Optional[str] = None
    windows: Optional[int] = None
    covered: Optional[int] = None
    size: Optional[int] = None
    share: Optional[float] = None
    reversed: Optional[int] = None
    reversed_examples: Optional[list[dict[str, Any]]] = None

    def __init__(self, printed: str, fields: dict[str, Any]) -> None:
        self.__dict__.update(fields)
        self._printed = printed.rstrip("\n")

    @property
    def passed(self) -> bool:
        return self.status == "pass"

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self._printed


def verify(cycle: Any, family: str, *, n: Int = None, k: Int = None, t: Int = None, w: Int = None,
           min_weight: Int = None, check: str = "auto", against: Optional[str] = None,
           identify: bool = False, format: Optional[str] = None, memory: Memory = None,
           threads: Int = None, expect: str = "universal", members: Members = None,
           **reader: Any) -> Verdict:
    """Checks, window by window, that a sequence is a universal cycle.

    `cycle` is an array, a list or any iterable of whole numbers, what blocks() returns, or text in
    a string, bytes, a Path or a file. It is read piecemeal and never copied whole. `format` says
    whether bytes are "text" or "raw" symbols. Other keywords are the command's options for text,
    such as alphabet="ACGT". An array may be a column of shape (N, 1). Other numbers or labels are
    symbols if `alphabet` lists them in order, as alphabet=[-1, 1] does for an array of floats.

    `expect` is "universal", or one of three that allow any length. In a "packing" every window is a
    member and none comes twice, and in a "covering" every member comes. "orientable" is a packing
    in which no window is the reversal of a window. With these, linear=True says that the windows do
    not wrap.

    `check` is "auto", "hash", "bitmap" or "orbit". `against` names a construction whose cycle the
    sequence must equal. `identify` looks for it among the known cycles, up to rotation, reversal
    and complement.

    >>> verify([0, 0, 1, 1], "bounded", n=2, t=2)
    pass: a universal cycle for bounded -n 2 -t 2 (4 symbols, by hash)
    >>> verify("1112122114", "subsets", n=5, k=3)
    fail: not a universal cycle for subsets -n 5 -k 3 (10 symbols, by hash)
      missing 3: 113 = {1,2,5}, 131 = {1,4,5}, 311 = {3,4,5}
      foreign 3: 114 (at 7), 141 (at 8), 411 (at 9)
    >>> verify([-1.0, -1.0, 1.0], "bounded", n=2, t=2, alphabet=[-1, 1], expect="packing").share
    0.75
    """
    chosen = cell(family, n, k, t, w, min_weight, members=members, alphabet=reader.get("alphabet"),
                  memory=memory)
    flags = reader_flags(reader)
    width, chunks = symbol_stream(cycle, chosen, format, reader)
    printed, fields = _native.verify(
        chosen, width, lambda: next(chunks, None), unchanged_array(cycle, reader), flags,
        checked_name(expect, "expect") or "universal", checked_name(check, "check") or "auto",
        checked_name(against, "against"), bool(identify), memory_text(memory),
        text(threads, "threads"))
    return Verdict(printed, json.loads(fields))
