"""Turns whatever a user gives as a cycle into chunks: contiguous buffers for the C++ module.

verify() and a sweep's generator use it. No value is rounded or wrapped to fit, since that could
turn a wrong cycle into a pass.
"""
import array
import itertools
import os
import time
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any, Iterator, Optional

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import LARGEST_SYMBOL, Unreadable, listed, symbol

CHUNK_SIZE = 1 << 16
TEXT = 0

# A stream is the width of a symbol in bytes, or TEXT if the reader must parse it, and the chunks.
Stream = tuple[int, Iterator[Any]]


def symbol_stream(cycle: Any, family: _native.Family, form: Optional[str],
                  reader: Mapping[str, Any]) -> Stream:
    """`form` says how to read bytes: "raw", "text", or None to infer it. `reader` holds the
    reader's options. For numbers, `first_symbol` and `alphabet` are applied here.
    """
    given = {name for name, value in reader.items() if value is not None and value is not False}
    cycle = without_column(cycle)
    if "alphabet" in given and has_items(cycle):
        cycle, numbered = numbered_by(listed(reader["alphabet"]), cycle, family.first_symbol)
        if numbered and "first_symbol" in given:
            raise Unreadable("give either alphabet or first_symbol")
        given -= {"alphabet"} if numbered else set()
    width, chunks = unshifted_stream(cycle, family, form)
    if width == TEXT:
        return width, chunks
    for name in given - {"first_symbol", "form", "linear"}:
        raise Unreadable(f"{name} is for text, and this cycle is numbers")
    if "first_symbol" not in given:
        return width, chunks
    shift = family.first_symbol - symbol(reader["first_symbol"], "first_symbol")
    return 4, block_chunks(symbols_in(chunk, width) + shift for chunk in chunks)


def unchanged_array(cycle: Any, reader: Mapping[str, Any]) -> Optional[NDArray[Any]]:
    """Returns the cycle if the chunks of symbol_stream() are simply its bytes, in order. The check
    can then read it at any place, and on several threads.
    """
    plain = (type(cycle) in (np.ndarray, np.memmap) and cycle.ndim == 1
             and cycle.dtype in (np.uint8, np.uint32) and cycle.flags.c_contiguous)
    renumbered = any(reader.get(name) is not None for name in ("alphabet", "first_symbol"))
    return cycle if plain and not renumbered else None


def without_column(cycle: Any) -> Any:
    """Returns the entries of an array or table of shape (N, 1), and any other cycle as it is."""
    shape: tuple[int, ...] = getattr(cycle, "shape", ())
    if len(shape) != 2 or shape[1] != 1:
        return cycle
    # A matrix has two dimensions even after it is indexed.
    return (np.asarray(cycle) if isinstance(cycle, np.matrix) else np.asanyarray(cycle))[:, 0]


def has_items(cycle: Any) -> bool:
    """Whether a cycle is a flat sequence of Python objects, and not text, bytes or a file."""
    return (is_iterable(cycle) and not hasattr(cycle, "read") and getattr(cycle, "ndim", 1) == 1
            and not isinstance(cycle, (str, bytes, bytearray, Set, Mapping)))


def numbered_by(alphabet: Any, cycle: Any, first_symbol: int) -> tuple[Iterator[Any], bool]:
    """Returns the cycle's symbols and True, by looking up each item in the alphabet. Strings are
    left to the reader, and come back as they are with False, unless the alphabet mixes them with
    other labels.
    """
    items = iter(cycle)
    first = list(itertools.islice(items, 1))
    items = itertools.chain(first, items)
    mixed = isinstance(alphabet, list) and len({isinstance(one, str) for one in alphabet}) > 1
    if first and isinstance(first[0], str) and not mixed:
        return items, False
    if first and isinstance(first[0], np.ndarray) and iter(cycle) is cycle:
        items = itertools.chain.from_iterable(items)
    labels = alphabet if isinstance(alphabet, list) else numbers_in(str(alphabet))
    symbols = {label: first_symbol + place for place, label in enumerate(labels)}
    if len(symbols) < len(labels):
        raise Unreadable("alphabet has two labels that are equal")

    def lookup(position: int, item: Any) -> int:
        if not isinstance(item, Hashable) or item not in symbols:
            raise Unreadable(f"the symbol at position {position} is {item!r:.60}, which is not in "
                             "the alphabet")
        return symbols[item]

    return itertools.starmap(lookup, enumerate(items)), True


def numbers_in(alphabet: str) -> list[float]:
    """Reads an alphabet as the command takes it, such as "-1,1" or "01"."""
    entries = alphabet.replace(",", " ").split()
    try:
        return [float(entry) for entry in (entries[0] if len(entries) == 1 else entries)]
    except ValueError:
        raise Unreadable(f"the alphabet {alphabet!r:.60} is for text, and this cycle is numbers"
                         ) from None


def symbols_in(chunk: Any, width: int) -> NDArray[np.int64]:
    if memoryview(chunk).nbytes % width != 0:
        raise Unreadable(f"the input ends inside a symbol of {width} bytes")
    return np.frombuffer(chunk, f"u{width}").astype(np.int64)


def unshifted_stream(cycle: Any, family: _native.Family, form: Optional[str]) -> Stream:
    if form not in (None, "raw", "text"):
        raise Unreadable(f"format takes 'raw' or 'text', not {form!r}")
    if isinstance(cycle, str):
        return TEXT, (cycle[i:i + CHUNK_SIZE].encode() for i in range(0, len(cycle), CHUNK_SIZE))
    if isinstance(cycle, (bytes, bytearray)):
        view = memoryview(cycle)
        parts = (view[i:i + CHUNK_SIZE] for i in range(0, len(view), CHUNK_SIZE))
        return stream_of_bytes(parts, family, form)
    if isinstance(cycle, os.PathLike):
        return stream_of_bytes(file_chunks(cycle), family, form)
    if hasattr(cycle, "read"):
        return stream_of_bytes(full_reads(cycle), family, form)
    if isinstance(cycle, (np.ndarray, array.array, memoryview)) or hasattr(cycle, "to_numpy"):
        symbols = np.asanyarray(cycle)
        if symbols.dtype.kind not in "OU" or symbols.ndim != 1:
            width = 1 if symbols.dtype == np.uint8 else 4
            return width, array_chunks(symbols, width, 0)
    if isinstance(cycle, (Set, Mapping)) or not is_iterable(cycle):
        raise Unreadable(f"a cycle is a sequence of symbols, not a {type(cycle).__name__}")
    items = iter(cycle)
    first = list(itertools.islice(items, 1))
    items = itertools.chain(first, items)
    if first and isinstance(first[0], str):
        return TEXT, word_chunks(items)
    if first and isinstance(first[0], np.ndarray) and iter(cycle) is cycle:
        return 4, block_chunks(items)
    return 4, number_chunks(items)


def is_iterable(value: Any) -> bool:
    return isinstance(value, Iterable) or hasattr(value, "__getitem__")


def file_chunks(path: "os.PathLike[str]") -> Iterator[bytes]:
    with open(path, "rb") as file:
        yield from full_reads(file)


def full_reads(file: Any) -> Iterator[bytes]:
    """Reads full chunks, since a short read must neither split a raw symbol nor change the format
    that is inferred.
    """
    held = bytearray()
    while len(part := file.read(CHUNK_SIZE - len(held))) > 0:
        held += part.encode() if isinstance(part, str) else part
        if len(held) >= CHUNK_SIZE:
            yield bytes(held)
            held.clear()
    if held:
        yield bytes(held)


def stream_of_bytes(parts: Iterator[Any], family: _native.Family, form: Optional[str]) -> Stream:
    """Infers the format if need be. Text has no byte below a tab, unless it is UTF-16, which starts
    with a byte-order mark.
    """
    first = bytes(next(parts, b""))
    if form is None and first:
        is_text = min(first) >= ord("\t") or first.startswith((b"\xff\xfe", b"\xfe\xff"))
        if is_text and not family.wide and max(first) <= family.last_symbol:
            raise Unreadable("these bytes could be symbols or text; give format='raw' or 'text'")
        form = "text" if is_text else "raw"
    chunks = itertools.chain([first], parts)
    if form != "raw":
        return TEXT, chunks
    return (4 if family.wide else 1), chunks


def array_chunks(symbols: NDArray[Any], width: int, before: int) -> Iterator[Any]:
    """`before` counts the symbols that came earlier, for the positions in error messages."""
    if symbols.ndim != 1:
        raise Unreadable(f"a cycle has one dimension, and this array has the shape {symbols.shape}")
    if symbols.dtype.kind not in "iub" and symbols.size > 0:
        raise Unreadable(f"symbols are whole numbers, and this array holds {symbols.dtype}; list "
                         "other values with alphabet=")
    if np.ma.is_masked(symbols):  # type: ignore[no-untyped-call]
        raise Unreadable("this array has masked entries, which are not symbols")
    exact = symbols.dtype.kind != "i" and symbols.itemsize <= 4
    for start in range(0, len(symbols), CHUNK_SIZE):
        part = symbols[start:start + CHUNK_SIZE]
        if not exact and (part.min() < 0 or part.max() > LARGEST_SYMBOL):
            raise_for_bad_symbol(part.tolist(), before + start)
        yield np.ascontiguousarray(part, np.uint8 if width == 1 else np.uint32)


def block_chunks(blocks: Iterator[Any]) -> Iterator[Any]:
    before = 0
    for block in map(np.asanyarray, blocks):
        yield from array_chunks(block, 4, before)
        before += len(block)


def adaptive_lists(items: Iterator[Any]) -> Iterator[list[Any]]:
    """Groups items into lists, which grow only while the items come quickly, so that a sweep still
    notices its timeout.
    """
    size = 16
    while True:
        start = time.monotonic()
        if not (part := list(itertools.islice(items, size))):
            return
        quick = time.monotonic() - start < 0.02
        size = min(2 * size, CHUNK_SIZE) if quick else size // 2 + 1
        yield part


def number_chunks(items: Iterator[Any]) -> Iterator[Any]:
    start = 0
    for part in adaptive_lists(items):
        try:
            packed = array.array("I", part)
        except (TypeError, OverflowError):
            raise_for_bad_symbol(part, start)
            raise
        start += len(part)
        yield packed


def word_chunks(items: Iterator[Any]) -> Iterator[bytes]:
    for part in adaptive_lists(items):
        if not all(isinstance(item, str) for item in part):
            raise Unreadable("this cycle mixes strings with other things")
        yield "".join(item if item.endswith("\n") else item + " " for item in part).encode()


def raise_for_bad_symbol(part: list[Any], start: int) -> None:
    for position, value in enumerate(part, start):
        symbol(value, f"the symbol at position {position}")
