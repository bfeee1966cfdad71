"""Sorts C++ source files into batches, each of which compiles as one translation unit.

    batching.py FILE...     prints the number of each file's batch, one to a line

Most of a compiler's and a linter's time goes into headers and their templates, which a batch meets only once.
"""
import re
import sys
from dataclasses import dataclass
from pathlib import Path

LARGEST_BATCH = 16
PRIVATE_BLOCK = re.compile(r"^namespace \{$(.*?)^\}  // namespace$", re.MULTILINE | re.DOTALL)
DEFINED_NAME = re.compile(r"^(?!TEST|RC_|template)\w[^=({;\n]*?(\w+)(?: final)?(?: : | ?[=({;])", re.M)
NEEDS_OWN_UNIT = re.compile(r"^#define |^int w?main\(|__wrap_|/win32\.h", re.MULTILINE)


@dataclass
class Source:
    path: Path
    flags: list[str]
    private_names: set[str]
    stands_alone: bool


def read_source(path: Path, flags: list[str]) -> Source:
    text = path.read_text("utf-8")
    names = {name for block in PRIVATE_BLOCK.findall(text) for name in DEFINED_NAME.findall(block)}
    return Source(path, flags, names, bool(NEEDS_OWN_UNIT.search(text)))


def can_join(source: Source, batch: list[Source]) -> bool:
    return len(batch) < LARGEST_BATCH and all(
        other.flags == source.flags
        and not (other.stands_alone or source.stands_alone or other.private_names & source.private_names)
        for other in batch
    )


def make_batches(sources: list[Source]) -> list[list[Source]]:
    """The largest first."""
    batches: list[list[Source]] = []
    for source in sources:
        batch = next((batch for batch in batches if can_join(source, batch)), None)
        if batch is None:
            batches.append([source])
        else:
            batch.append(source)
    return sorted(batches, key=len, reverse=True)


def main() -> None:
    sources = [read_source(Path(name), []) for name in sys.argv[1:]]
    numbers = {source.path: i for i, batch in enumerate(make_batches(sources)) for source in batch}
    print("\n".join(str(numbers[source.path]) for source in sources))


if __name__ == "__main__":
    main()
