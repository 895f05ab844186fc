"""An offline checker of Korean spelling and spacing, and an analyser on the same dictionary.

>>> import eojeol
>>> eojeol.check("모두의 슬기 를 모은다.")[0].suggestions
('슬기를',)
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["Analysis", "Checker", "EojeolError", "Finding", "analyze", "check", "generate"]

if TYPE_CHECKING:
    from eojeol.library import Analysis, Checker, EojeolError, Finding, analyze, check, generate
else:

    def __getattr__(name: str) -> object:
        """Each name is imported on first use, so that a command can set its process up before that."""
        if name in __all__:
            globals()[name] = value = getattr(import_module("eojeol.library"), name)
            return value
        try:
            return import_module(f"eojeol.{name}")
        except ModuleNotFoundError as error:
            if error.name != f"eojeol.{name}":
                raise
            raise AttributeError(f"module 'eojeol' has no attribute {name!r}") from None

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
