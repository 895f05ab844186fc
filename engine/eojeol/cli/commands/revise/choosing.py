"""`eojeol revise --interactive`: the prompt of `eojeol check`, with the answers kept for the copy."""

from dataclasses import replace

from eojeol.cli.check.documents import InputFile
from eojeol.cli.check.examining import Examiner
from eojeol.cli.check.files.walking import Target
from eojeol.cli.check.interactive.review import Review, Session, open_session
from eojeol.finding import Finding
from eojeol.workspace import TextFile


def choose(examiner: Examiner, target: Target, document: InputFile, chosen: list[Finding]) -> None:
    """Keeps `chosen` up to date with the accepted findings, each with its fix as the only suggestion."""
    with open_session(examiner) as session:
        _ReviewForACopy(session, target, document, chosen).run()


class _ReviewForACopy(Review):
    """The text stays as the original has it, since edits are made by their places in that."""

    def __init__(self, session: Session, target: Target, document: InputFile, chosen: list[Finding]) -> None:
        # Fixes are offered for a document that has a file.
        super().__init__(session, target, document._replace(file=TextFile(document.text)))
        self._chosen = chosen

    def _replace(self, finding: Finding, suggestion: str) -> None:
        step = self._step
        self._chosen[step.fixed :] = [replace(finding, suggestions=(suggestion,))]
        ahead = [later for later in step.ahead[1:] if later.start >= finding.end]
        self._step = step._replace(ahead=ahead, fixed=step.fixed + 1)

    def _save(self) -> None:
        """Drops what has been undone."""
        del self._chosen[self._step.fixed :]
