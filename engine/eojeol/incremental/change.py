"""An edit that has been made to a text."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class TextChange:
    """What stood at `start:old_end` now stands at `start:new_end`. All count code points."""

    start: int
    old_end: int
    new_end: int

    @property
    def shift(self) -> int:
        return self.new_end - self.old_end
