"""The commands of `dedt`. Each returns the lines to show, or raises having changed nothing."""

import re
import textwrap
from collections.abc import Sequence
from pathlib import Path

from eojeol.cli.language import say
from eojeol.cli.options import ProblemLog
from eojeol.errors import EojeolError
from eojeol.hangul import compose
from eojeol.lexicon.bundled import KOREAN, open_bundled
from eojeol.lexicon.grammar import Grammar
from eojeol.lexicon.lexicon import Lexicon
from eojeol.lexicon.overlay import ADD, REMOVE, Description, apply_overlay, describe, overlay_problems
from eojeol.prose.lines import split_lines
from eojeol.workspace import Resolver, Workspace, read_text
from eojeol.workspace.editing import edit_file, with_lines


class OverlayEditor:
    def __init__(self, path: Path, folder: Path | None) -> None:
        """Changes go to `path`, and the dictionary is seen as it is from `folder`."""
        self.path = path
        self._folder = folder
        self._pack = open_bundled(KOREAN)
        self._resolver, self._log = Resolver(), ProblemLog()

    def lookup(self, lemma: str) -> list[str]:
        return self._shown(lemma) or [f"{lemma}: not in the dictionary"]

    def insert(self, lemma: str, tag: str, *classes: str) -> list[str]:
        line = self._validated(lemma, tag, classes)
        if line.split() in map(words_of, self._lines()) or (not classes and self._tags(lemma, tag)):
            raise EojeolError(
                say(
                    f"{lemma}/{tag} is there already; `change` gives it other classes",
                    f"{lemma}/{tag}: 이미 있습니다. 접속 부류는 change로 바꾸세요",
                )
            )
        self._save(lemma, [], [line])
        return self._shown(lemma, tag)

    def change(self, lemma: str, tag: str, *classes: str) -> list[str]:
        tags = self._existing_tags(lemma, tag)
        self._replace(lemma, tags, [self._validated(lemma, each, classes) for each in tags])
        return self._shown(lemma, tag)

    def delete(self, lemma: str, tag: str = "") -> list[str]:
        tags = self._existing_tags(lemma, tag)
        if len(tags) > 1 and not tag:
            names = ", ".join(tags)
            raise EojeolError(
                say(
                    f"{lemma} is several morphemes; name one tag of {names}",
                    f"{lemma}: 형태소가 여럿입니다. 태그를 하나 고르세요: {names}",
                )
            )
        self._replace(lemma, tags, [])
        return [f"deleted {lemma}/{each}" for each in tags]

    def restore(self, lemma: str, tag: str = "") -> list[str]:
        changed = [words[2] for words in map(words_of, self._lines()) if words[1:2] == [lemma] and words[2:]]
        tags = [each for each in changed if _fits(each, tag)]
        if not tags:
            raise EojeolError(
                say(
                    f"{self.path} has no change to {lemma} {tag}".rstrip(),
                    f"{self.path}에 바꾼 기록이 없습니다: {lemma} {tag}".rstrip(),
                )
            )
        self._save(lemma, tags, [])
        return self.lookup(lemma)

    def test(self, *eojeols: str) -> list[str]:
        checker = self._workspace().checker
        return [
            f"{eojeol}\taccepted\t{' '.join(analysis.morphemes for analysis in checker.analyze(eojeol))}"
            if checker.accepts(eojeol)
            else f"{eojeol}\trejected\t{', '.join(checker.suggest(eojeol))}".rstrip()
            for eojeol in eojeols
        ]

    def changes(self) -> list[str]:
        return [line for line in self._lines() if words_of(line)]

    def classes(self) -> list[str]:
        connections = Grammar(self._pack.folder).connections
        features = textwrap.wrap("features: " + " ".join(sorted(connections.features)), 100)
        return features + [f"{name} = {condition}" for name, condition in connections.classes.items()]

    def _workspace(self) -> Workspace:
        return self._log.note(self._resolver.resolve(self._folder))

    def _lines(self) -> list[str]:
        return split_lines(read_text(self.path).text) if self.path.exists() else []

    def _entries(self, lemma: str) -> list[tuple[Description, str]]:
        """What the dictionary now has under a lemma or a surface form, and where each entry comes from."""
        workspace = self._workspace()
        removed = {"/".join(words[1:]) for words in map(words_of, workspace.overlay) if words[:1] == [REMOVE]}
        bundled = [
            entry for entry in describe(self._pack, lemma) if removed.isdisjoint(entry.analysis.split("+"))
        ]
        nouns = [noun for noun in workspace.nouns if lemma in noun]
        sources = {
            "bundled": bundled,
            "nouns": apply_overlay(Lexicon(self._pack), nouns, []),
            "overlay": apply_overlay(Lexicon(self._pack), [], workspace.overlay),
        }
        return [
            (entry, source)
            for source, entries in sources.items()
            for entry in entries
            if entry.surface == lemma or _tag_of(entry, lemma)
        ]

    def _shown(self, lemma: str, tag: str = "") -> list[str]:
        return [
            f"{entry.surface}\t{entry.analysis}\tafter={entry.after}\tgives={entry.gives}\t{source}"
            for entry, source in self._entries(lemma)
            if _fits(_tag_of(entry, lemma), tag)
        ]

    def _tags(self, lemma: str, tag: str) -> list[str]:
        tags = (_tag_of(entry, lemma) for entry, source in self._entries(lemma) if source != "nouns")
        return list(dict.fromkeys(each for each in tags if each and _fits(each, tag)))

    def _existing_tags(self, lemma: str, tag: str) -> list[str]:
        if tags := self._tags(lemma, tag):
            return tags
        if any(source == "nouns" for _, source in self._entries(lemma)):
            raise EojeolError(
                say(
                    f"{lemma} comes from a nouns.txt; change it there",
                    f"{lemma}: nouns.txt에 있는 명사입니다. 그 파일에서 바꾸세요",
                )
            )
        name = f"{lemma}/{tag}" if tag else lemma
        raise EojeolError(say(f"{name} is not in the dictionary", f"{name}: 사전에 없습니다"))

    def _validated(self, lemma: str, tag: str, classes: Sequence[str]) -> str:
        line = " ".join([ADD, lemma, tag, *classes])
        for _, cause in overlay_problems(self._pack, [line]):
            raise EojeolError(cause)
        if tag.startswith("V") and len(lemma) > 1 and lemma.endswith("다"):
            raise EojeolError(
                say(
                    f"a verb or adjective is entered by its stem: {lemma[:-1]}",
                    f"동사와 형용사는 어간으로 적습니다: {lemma[:-1]}",
                )
            )
        if not apply_overlay(Lexicon(self._pack), [], [line]):
            raise EojeolError(
                say(f"{lemma}/{tag} would have no forms", f"{lemma}/{tag}: 만들어지는 형태가 없습니다")
            )
        return line

    def _replace(self, lemma: str, tags: list[str], additions: list[str]) -> None:
        """Takes morphemes out, with a line of its own for each that does not come from this overlay alone."""
        own = list(map(words_of, self._lines()))
        everywhere = list(map(words_of, self._workspace().overlay))
        bundled = {_tag_of(entry, lemma) for entry in describe(self._pack, lemma)}

        def count(lines: list[list[str]], tag: str) -> int:
            return sum(words[:3] == [ADD, lemma, tag] for words in lines)

        hidden = [tag for tag in tags if tag in bundled or count(everywhere, tag) > count(own, tag)]
        self._save(lemma, tags, [f"{REMOVE} {lemma} {tag}" for tag in hidden] + additions)

    def _save(self, lemma: str, dropped_tags: list[str], new_lines: list[str]) -> None:
        def kept(line: re.Match[str]) -> str:
            return "" if words_of(line[0])[1:3] in ([lemma, tag] for tag in dropped_tags) else line[0]

        edit_file(self.path, lambda text: with_lines(re.sub(r"[^\r\n]+(?:\r\n?|\n)?", kept, text), new_lines))


def words_of(line: str) -> list[str]:
    """Of a line of an overlay or of a script, without its comment."""
    return compose(line).partition("#")[0].split()


def _tag_of(entry: Description, lemma: str) -> str:
    """The entry's tag if it is a form of this lemma alone, and else nothing."""
    name, _, tag = entry.analysis.partition("/")
    return tag if name == lemma and "+" not in tag else ""


def _fits(tag: str, wanted: str) -> bool:
    """VA stands for VA-ㅂ too, and no tag for any."""
    return wanted in ("", tag, tag.partition("-")[0])
