import pytest

from eojeol.fixing import fix


@pytest.fixture(scope="session")
def fixed(korean):
    """What `--fix` makes of a text."""

    def run(text, syntax, unsafe=False):
        def find(changed):
            return korean.check(changed, syntax)

        return fix(text, find(text), find, syntax=syntax, unsafe=unsafe)

    return run
