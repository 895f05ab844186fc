"""The two calls."""

from collections.abc import Iterable, Mapping

from eojeol.errors import Bilingual, EojeolError
from eojeol.finding import Finding
from eojeol.rules import catalog, current_id, group_of
from eojeol_web.languagetool.annotated import Annotated
from eojeol_web.languagetool.matches import category_of, match_of
from eojeol_web.utf16 import Utf16
from eojeol_web.workspaces import Workspaces

LANGUAGES = [
    {"name": "Korean", "code": "ko", "longCode": "ko-KR"},
    # LibreOffice calls a paragraph English if its first word is, and sends only the languages listed.
    {"name": "English (US)", "code": "en", "longCode": "en-US"},
]
_KOREAN = {"name": "Korean", "code": "ko-KR"}
_NO_TEXT = Bilingual("the form has neither text nor data", "양식에 text도 data도 없습니다")
_NOTHING_ENABLED = Bilingual(
    "enabledOnly needs enabledRules or enabledCategories",
    "enabledOnly에는 enabledRules나 enabledCategories가 필요합니다",
)


class _Switches:
    """Which findings a request wants. A name is any id of a rule, a code, or a category of LanguageTool's."""

    def __init__(self, form: Mapping[str, str]) -> None:
        self._rules_on = _names(form, "enabledRules")
        self._on = self._rules_on | _names(form, "enabledCategories")
        self._off = _names(form, "disabledRules") | _names(form, "disabledCategories")
        self._only = form.get("enabledOnly", "").lower() in ("true", "yes")
        self._is_picky = form.get("level") == "picky"
        if self._only and not self._on:
            raise EojeolError(_NOTHING_ENABLED)

    def switched_on(self) -> tuple[str, ...]:
        """A rule that is named runs even if it is off, as with --select. A category adds its quiet rules."""
        return tuple(
            rule.id
            for rule in (catalog().values() if self._on else ())
            if rule.id in self._rules_on
            or ((rule.opt_in or rule.code == "style") and self._on & _names_of(rule.id, rule.code))
        )

    def let_through(self, finding: Finding) -> bool:
        names = _names_of(finding.rule, finding.code)
        for name in (finding.rule, group_of(finding.rule)):
            if name in self._rules_on or name in self._off:
                return name not in self._off
        if names & self._off or (self._only and not names & self._on):
            return False
        # A client underlines every match alike, and has no quieter way to show a hint.
        return finding.underlined or self._is_picky


def check(form: Mapping[str, str], workspaces: Workspaces, version: str) -> dict[str, object]:
    """Hangul is checked whatever `language` says."""
    switches = _Switches(form)
    workspace = workspaces.resolve(switched_on=switches.switched_on())
    findings: Iterable[Finding]
    if "data" in form:
        document = Annotated(form["data"])
        source, findings = document.source, document.check(workspace.checker)
    elif "text" in form:
        source, findings = form["text"], workspace.checker.check(form["text"], "text")
    else:
        raise EojeolError(_NO_TEXT)
    utf16, language = Utf16(source), workspace.settings.language
    return {
        "software": {
            "name": "eojeol",
            "version": version,
            "buildDate": "",
            "apiVersion": 1,
            "premium": False,
            "status": "",
        },
        "warnings": {"incompleteResults": False},
        "language": _KOREAN | {"detectedLanguage": _KOREAN | {"confidence": 1.0}},
        "matches": [
            match_of(each, source, utf16, language) for each in filter(switches.let_through, findings)
        ],
    }


def _names(form: Mapping[str, str], field: str) -> set[str]:
    return set(map(current_id, form.get(field, "").lower().replace(",", " ").split()))


def _names_of(rule: str, code: str) -> set[str]:
    return {rule, code, category_of(code).id.lower()}
