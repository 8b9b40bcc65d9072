"""Type stubs for the C++ module in python/binding.

Numbers that users give go in as decimal text, and large ones come back as text.
"""
from typing import Any, Callable, Optional, Sequence, Union

from numpy.typing import NDArray

_Given = Optional[str]
_Spelt = Union[str, list[str]]
_Flags = Sequence[tuple[str, str]]

version: str
vector: str


class BudgetError(ValueError, MemoryError):
    """The work does not fit in memory."""


class RuleError(ValueError):
    """A successor rule or a parent rule gives no universal cycle."""


class RegisterError(ValueError):
    """A register takes a member out of the set."""


class UnknownError(RuntimeError):
    """A search found no cycle, though one may exist."""


class WriteError(OSError):
    """A file could not be written."""


class Family:
    wide: bool
    window_length: int
    first_symbol: int
    last_symbol: int
    name: str
    parameters: tuple[Optional[int], ...]
    own_alphabet: _Given
    def __init__(self, name: str, values: Sequence[_Given], /) -> None: ...
    def size(self) -> str: ...
    def spell(self, symbols: Sequence[int], /) -> str: ...
    def object_of(self, window: Sequence[int], /) -> list[int]: ...
    def window_of(self, elements: Sequence[int], /) -> list[int]: ...


class MemberList:
    def __init__(self, family: str, values: Sequence[_Given], path: str, alphabet: _Given,
                 memory: _Given, /) -> None: ...

    def read(self, chunks: Callable[[], Any], /) -> None: ...
    def add(self, member: _Spelt, place: int, /) -> None: ...
    def finish(self) -> Family: ...


class Excerpt:
    def __init__(self, family: Family, construction: _Given, limit: _Given, start: _Given,
                 linear: bool, seed: _Given, budget: _Given, memory: _Given,
                 names: Sequence[str], /) -> None: ...

    def require_room(self, width: int, /) -> None: ...
    def whole(self) -> NDArray[Any]: ...
    def stream(self, size: int, take: Callable[[bytearray], bool], /) -> None: ...


class Decoder:
    def __init__(self, family: Family, construction: _Given, memory: _Given, /) -> None: ...
    def rank(self, window: Sequence[int], /) -> str: ...
    def unrank(self, position: str, /) -> list[int]: ...


class Symbols:
    names: list[str]
    named: bool
    shift: int
    def __init__(self, family: Family, alphabet: _Given, /) -> None: ...
    def require_names_objects(self) -> None: ...
    def window(self, spelt: _Spelt, is_object: bool, /) -> list[int]: ...
    def require_member(self, window: Sequence[int], /) -> None: ...
    def spell(self, window: Sequence[int], as_object: bool, /) -> str: ...


class Locator:
    def __init__(self, family: Family, width: int, chunks: Callable[[], Any], flags: _Flags,
                 alphabet: _Given, /) -> None: ...

    def build_index(self, memory: _Given, /) -> None: ...
    def rank(self, spelt: _Spelt, is_object: bool, /) -> list[int]: ...
    def unrank(self, position: str, /) -> list[int]: ...
    def symbols(self) -> Symbols: ...
    def inferred(self) -> str: ...


class Sweep:
    def __init__(self, families: Sequence[str], ranges: Sequence[_Given],
                 constructions: Sequence[str], checks: Sequence[str], label: str, flags: _Flags,
                 max_length: _Given, timeout: _Given, memory: _Given, threads: _Given,
                 afresh: bool, /) -> None: ...

    def stop(self) -> None: ...

    def run(self, folder: bytes, start: Callable[..., Any], /
            ) -> tuple[list[str], list[list[str]], str, list[str], list[str]]: ...


class Tree:
    def __init__(self, family: Family, width: int, chunks: Callable[[], Any], flags: _Flags,
                 register: _Given, memory: _Given, /) -> None: ...

    def text(self, format: str, /) -> str: ...
    def describe(self) -> list[str]: ...
    def fit(self) -> tuple[str, int]: ...


def cycle_of_rule(family: Family, rule: Callable[[list[int]], Any], register: _Given,
                  memory: _Given, /) -> bytes: ...


def count(family: Family, memory: _Given, threads: _Given, /) -> str: ...


def discrepancy(family: Family, construction: _Given, seed: _Given, memory: _Given, /) -> int: ...


def sequence_discrepancy(family: Family, width: int, chunks: Callable[[], Any], flags: _Flags,
                         memory: _Given, /) -> int: ...


def objects_are_symbols(family: Family, /) -> bool: ...


def successor(family: Family, construction: _Given, window: Sequence[int], /) -> int: ...


def verify(family: Family, width: int, chunks: Callable[[], Any], whole: Any, flags: _Flags,
           expect: str, check: str, against: _Given, identify: bool, memory: _Given,
           threads: _Given, /) -> tuple[str, str]: ...
