"""`eojeol rules`: every rule, with its explanation and examples."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from eojeol.cli.check.formats.json_lines import json_line
from eojeol.cli.language import current, say
from eojeol.cli.running import CLEAN
from eojeol.cli.terminal import paint, wants_color
from eojeol.errors import EojeolError
from eojeol.rules import Rule, catalog, current_id


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "names",
        nargs="*",
        metavar="ID",
        help=say(
            "a rule, or a code for all its rules (default: all)", "규칙 또는 코드의 이름 (기본값: 전부)"
        ),
    )
    parser.add_argument(
        "--format",
        choices=("text", "json"),
        default="text",
        help=say("json is one object a line (default: text)", "json은 한 줄에 객체 하나 (기본값: text)"),
    )


def run(args: Namespace) -> int:
    rules = sorted(catalog().values(), key=lambda rule: (rule.code, rule.id))
    if args.names:
        rules = list({rule.id: rule for name in args.names for rule in _named(name, rules)}.values())
    if args.format == "json":
        sys.stdout.writelines(json_line(_fields(rule)) + "\n" for rule in rules)
    else:
        color = wants_color("auto", sys.stdout)
        print("\n\n".join("\n".join(_lines(rule, color, in_full=bool(args.names))) for rule in rules))
    return CLEAN


def _named(name: str, rules: list[Rule]) -> list[Rule]:
    found = [rule for rule in rules if rule.id == current_id(name)] or [
        rule for rule in rules if rule.code == name
    ]
    if found:
        return found
    from difflib import get_close_matches

    if near := ", ".join(get_close_matches(name, catalog())):
        advice = say(f"the nearest are {near}", f"비슷한 이름: {near}")
    else:
        advice = say("`eojeol rules` lists them", "전체 목록: eojeol rules")
    raise EojeolError(say(f"no rule is named {name!r}; {advice}", f"없는 규칙입니다: {name!r} ({advice})"))


def _fields(rule: Rule) -> dict[str, object]:
    return {
        "id": rule.id,
        "code": rule.code,
        "severity": rule.severity,
        "opt_in": rule.opt_in,
        "explanation": rule.explanation[current()],
        "examples": [{"wrong": wrong, "right": right} for wrong, right in rule.examples],
        "allowed": rule.allowed,
    }


def _lines(rule: Rule, color: bool, *, in_full: bool) -> Iterator[str]:
    state = say(", off unless it is set", ", 설정해야 켜짐") if rule.opt_in else ""
    yield f"{paint(rule.id, 'bold', color)} ({rule.code}, {rule.severity}{state})"
    yield f"  {rule.explanation[current()]}"
    for wrong, right in rule.examples:
        fix = f" → {paint(right, 'green', color)}" if right else ""
        yield f"  {say('wrong', '틀림')}: {paint(wrong, 'yellow', color)}{fix}"
    yield from (f"  {say('right', '맞음')}: {text}" for text in rule.allowed)
    if in_full:
        advice = say("To switch it on", "켜려면") if rule.opt_in else say("To switch it off", "끄려면")
        yield f"  {advice}: .eojeol/config.toml"
        yield "    [rules]"
        yield f'    {rule.id} = "{rule.severity if rule.opt_in else "off"}"'
