import re
from dataclasses import replace

import pytest

from eojeol.fixing import fix

PLANTED = re.compile("됬|할수있|책를|배운것|읽을것|메세지| (?:[을를가]|에서)$")


@pytest.fixture(scope="session")
def fixed(korean):
    """What `--fix` makes of a text, were it certain of every error that these tests plant."""

    def sure(finding):
        return replace(finding, certain=True) if PLANTED.search(finding.prose) else finding

    def run(text, syntax, unsafe=False):
        def find(changed):
            return list(map(sure, korean.check(changed, syntax)))

        return fix(text, find(text), find, syntax=syntax, unsafe=unsafe)

    return run
