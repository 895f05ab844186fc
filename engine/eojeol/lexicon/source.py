"""Reads the text sources of a dictionary, keeping each line's place for error messages."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from eojeol.errors import EojeolError, SourceError
from eojeol.hangul import compose
from eojeol.regex import regex

_COMMENT = regex(r"(?:^|\s)#(?:\s.*|$)")
_LIST = regex(r"\{([a-z-]+)\}")


class Line(NamedTuple):
    path: Path
    number: int
    text: str

    def error(self, cause: str) -> SourceError:
        return SourceError(self.path, self.number, cause)

    def columns(self, least: int, most: int | None = None) -> list[str]:
        """The tab-separated columns, padded to `most`."""
        columns, most = self.text.split("\t"), most or least
        if not least <= len(columns) <= most or not all(columns[:least]):
            wanted = least if least == most else f"{least} to {most}"
            raise self.error(f"expected {wanted} tab-separated columns, found {self.text!r}")
        return columns + [""] * (most - len(columns))

    def number_in(self, text: str) -> int:
        try:
            return int(text)
        except ValueError:
            raise self.error(f"{text!r} is not a whole number") from None


class Section(NamedTuple):
    """A `[NAME key=value flag]` header and the lines below it."""

    header: Line
    name: str
    options: dict[str, str]
    lines: list[Line]

    def allow_only(self, *keys: str) -> None:
        for key in self.options:
            if key not in keys:
                raise self.header.error(f"unknown option {key!r}; the options here are {', '.join(keys)}")


def read_lines(path: Path) -> Iterator[Line]:
    """The lines that hold anything, without comments."""
    return lines_in(path, read_source(path))


def read_source(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise EojeolError(f"{path}: {error.strerror}") from error


def lines_in(path: Path, data: bytes) -> Iterator[Line]:
    try:
        text = compose(data.decode("utf-8-sig"))
    except UnicodeDecodeError as error:
        raise SourceError(path, data.count(b"\n", 0, error.start) + 1, "not UTF-8") from error
    for number, line in enumerate(text.split("\n"), 1):
        if line := (_COMMENT.sub("", line) if "#" in line else line).rstrip():
            yield Line(path, number, line)


def read_sections(path: Path) -> tuple[list[Section], dict[str, list[str]]]:
    """The sections of a file, and its `{name} = a b c` lists. A word with {name} stands for one an item."""
    sections: list[Section] = []
    lists: dict[str, list[str]] = {}
    for line in read_lines(path):
        words = line.text.split()
        if (defined := _LIST.fullmatch(words[0])) and words[1:2] == ["="]:
            lists[defined[1]] = words[2:]
        elif line.text.startswith("["):
            sections.append(parse_header(line))
        elif sections:
            text = " ".join(item for word in words for item in _expand(word, lists, line))
            sections[-1].lines.append(Line(path, line.number, text))
        else:
            raise line.error("this line comes before any [section]")
    return sections, lists


def parse_header(line: Line) -> Section:
    if not line.text.endswith("]"):
        raise line.error("the section header lacks its closing ]")
    words = line.text[1:-1].split()
    name = words.pop(0) if words and "=" not in words[0] else ""
    return Section(line, name, options_in(words), [])


def options_in(words: list[str]) -> dict[str, str]:
    return {key: value for key, _, value in (word.partition("=") for word in words)}


def _expand(word: str, lists: dict[str, list[str]], line: Line) -> list[str]:
    used = _LIST.search(word) if "{" in word else None
    if not used:
        return [word]
    if used[1] not in lists:
        raise line.error(f"the list {used[0]} is not defined above")
    return [word.replace(used[0], item) for item in lists[used[1]]]
