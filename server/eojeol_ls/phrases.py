"""All that the server says to a writer, in Korean and in English."""

from enum import Enum


class Phrase(Enum):
    """A title or a notice in both languages. Calling it words it in one."""

    REPLACE = "고치기: {new}", "Change to {new}"
    REMOVE = "지우기: {old}", "Remove {old}"
    REPLACE_ALL = (
        "이 파일에서 모두 고치기: {old} → {new} ({count}곳)",
        "Change all {count} in this file: {old} → {new}",
    )
    FIX_ALL = "확실한 것 모두 고치기 ({count}곳)", "Apply every certain fix ({count})"
    ADD_TO_WORKSPACE = "작업 영역 사전에 추가: {noun}", "Add {noun} to the workspace dictionary"
    ADD_TO_PERSONAL = "개인 사전에 추가: {noun}", "Add {noun} to the personal dictionary"
    ALLOW = "작업 영역에서 이 표기 허용하기: {words}", "Allow {words} in the workspace"
    ALLOW_PERSONALLY = "개인 설정에서 이 표기 허용하기: {words}", "Allow {words} in the personal settings"
    RULE_OFF = "작업 영역에서 이 규칙 끄기: {rule}", "Turn off {rule} in the workspace"
    RULE_OFF_PERSONALLY = "개인 설정에서 이 규칙 끄기: {rule}", "Turn off {rule} in the personal settings"
    RULE_OFF_FOR_LINE = (
        "이 줄에서만 이 규칙 끄기: {rule} (주석 넣기)",
        "Turn off {rule} for this line (adds a comment)",
    )
    EXPLAIN_RULE = "규칙 설명 보기: {rule}", "Explain the rule {rule}"
    IGNORE_LINE = "이 줄은 검사하지 않기 (주석 넣기)", "Ignore this line (adds a comment)"
    DISMISS = "문서를 닫을 때까지 무시하기: {old}", "Ignore {old} here until the document is closed"
    TRANSCRIBE = "가나를 한글로 옮기기: {new}", "Transcribe kana as {new}"
    SUGGESTIONS = "추천: {suggestions}", "Suggestions: {suggestions}"
    RULE = "규칙: {rule}", "Rule: {rule}"
    EXAMPLE = "예: {example}", "Example: {example}"
    PAGE_EXAMPLES = "이렇게 고칩니다", "What it reports"
    PAGE_ALLOWED = "이런 것은 그대로 둡니다", "What it leaves alone"
    PAGE_SETTING = "끄거나 심각도를 바꾸려면", "To turn it off, or change its severity"
    PAGE_IN_CONFIG = (
        "이 규칙의 코드는 `{code}`, 기본 심각도는 `{severity}`입니다. "
        "`.eojeol/config.toml`에 다음과 같이 적습니다. "
        "`off` 자리에는 `hint`, `info`, `warning`, `error`도 쓸 수 있습니다.",
        "Its code is `{code}`, and its default severity `{severity}`. Write this in `.eojeol/config.toml`, "
        "with `off`, `hint`, `info`, `warning` or `error`.",
    )
    PAGE_IN_COMMENT = (
        "한 줄에서만 끄려면 그 줄에 `eojeol: ignore[{rule}]` 주석을 답니다.",
        "For one line, give that line the comment `eojeol: ignore[{rule}]`.",
    )
    CHECKING = "맞춤법 검사 중", "Checking spelling"
    TOO_MANY = (
        "찾은 문제 {total}개 가운데 {shown}개만 표시합니다. 한도는 maxDiagnostics 설정으로 바꿉니다.",
        "Only {shown} of {total} findings are shown. The setting maxDiagnostics changes the limit.",
    )
    TOO_LARGE = (
        "{name}: {limit} MiB를 넘는 문서는 검사하지 않습니다.",
        "{name}: a document over {limit} MiB is not checked.",
    )
    EDIT_OUT_OF_RANGE = (
        "{name}: 편집기가 문서 범위를 벗어난 편집을 보냈습니다. 밑줄이 어긋나면 문서를 다시 여세요.",
        "{name}: the editor sent an edit outside the document. If underlines are misplaced, open it again.",
    )
    CHECK_FAILED = (
        "{name}: 오류가 나서 일부를 검사하지 못했습니다. {cause}",
        "{name}: an error left part of it unchecked. {cause}",
    )
    NOT_FIXED = (
        "{name}: 설정에 잘못이 있는 동안에는 한꺼번에 고치지 않습니다.",
        "{name}: nothing is fixed unseen until the settings are mended.",
    )
    SETTINGS_NOT_WRITTEN = "설정을 저장하지 못했습니다. {cause}", "The setting could not be written. {cause}"
    DICTIONARY_NOT_WRITTEN = "사전에 쓰지 못했습니다. {cause}", "The dictionary could not be written. {cause}"
    NO_WORKSPACE = (
        "이 문서는 어느 폴더에도 속하지 않습니다. 먼저 저장하거나 개인 사전을 쓰세요.",
        "This document belongs to no folder. Save it first, or use the personal dictionary.",
    )
    DICTIONARY_AT = "사전 파일: {path}", "The dictionary is {path}"
    NOT_HANDLED = (
        "편집기가 보낸 메시지를 처리하지 못했습니다. {cause}",
        "A message from the editor could not be handled. {cause}",
    )
    NOT_A_NUMBER = (
        "{key}에는 {least}부터 {most}까지의 정수를 적어야 합니다(지금 값: {value!r}).",
        "{key} must be a whole number from {least} to {most}, not {value!r}",
    )
    NOT_A_SWITCH = (
        "{key}에는 true나 false를 적어야 합니다(지금 값: {value!r}).",
        "{key} must be true or false, not {value!r}",
    )
    MORE_PROBLEMS = "그 밖의 {count}개는 로그에 있습니다.", "{count} more are in the log."

    def __call__(self, language: str, **values: object) -> str:
        korean, english = self.value
        return str(english if language == "en" else korean).format(**values)
