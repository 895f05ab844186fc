"""The language in which a command speaks. It follows the `language` setting."""

from pathlib import Path

from eojeol.errors import in_language

_language = ""


def use(language: str) -> None:
    """Speaks this language from now on. With none, the settings of the current folder decide."""
    global _language
    _language = language


def current() -> str:
    if not _language:
        # Here, since it brings in the engine, which has to wait for `tune_process`.
        from eojeol.workspace import language_for

        try:
            use(language_for(Path()))
        except OSError:
            use("ko")  # The current folder is gone, and saying so takes a language too.
    return _language


def say(english: str, korean: str) -> str:
    return korean if current() == "ko" else english


def translated(message: str | BaseException) -> str:
    """A message or an error from the rest of the engine."""
    return in_language(message, current())
