"""Python 3.11.0 to 3.11.4 get possessive groups wrong. `make test-prose-system-python` runs these there."""

import ast
import re
from pathlib import Path

import pytest

from eojeol.regex import regex, with_failing_alternatives

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("pattern", "text", "expected"),
    [(r"(?:ab?c)*+", "aca", "ac"), (r"(?:a(?!b))++", "aab", "a"), (r"(?: *\n){1,}+", "\n  a", "\n")],
)
def test_a_failed_round_of_a_possessive_group_consumes_nothing(pattern, text, expected):
    assert regex(pattern).match(text)[0] == expected
    assert re.match(with_failing_alternatives(pattern), text)[0] == expected


def test_a_bracket_that_ends_no_group_is_left_alone():
    pattern = r"\)*+[)*+][^])++](a)+(?P=a)++"
    assert with_failing_alternatives(pattern) == pattern


def test_indented_code_is_not_fixed(fixed):
    assert fixed("됬다\n\n    됬다\n", "markdown").text == "됐다\n\n    됬다\n"


def test_no_possessive_group_is_given_straight_to_re():
    def is_possessive(node):
        return isinstance(node, ast.Constant) and with_failing_alternatives(str(node.value)) != str(
            node.value
        )

    found = []
    for path in [*ROOT.glob("engine/**/*.py"), *ROOT.glob("server/**/*.py")]:
        source = path.read_text("utf-8")
        if re.search(r"\)[*+?]\+", source):
            calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
            direct = [call for call in calls if ast.unparse(call.func).startswith("re.")]
            found += [(path.name, call.lineno) for call in direct if any(map(is_possessive, ast.walk(call)))]
    assert found == []
