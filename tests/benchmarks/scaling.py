"""How `eojeol check` scales: with the length and shape of a text, with files, cores and a user's words."""

import random

from tests.benchmarks.measuring import BIN, CHECK, KB, MB, Row, medians

ON_TWO_CORES = [BIN / "eojeol", "check", "--format", "json", "--jobs", "2"]
SYLLABLES = [
    bytes([lead, trail]).decode("euc-kr") for lead in range(0xB0, 0xC9) for trail in range(0xA1, 0xFF)
]


def length(bench):
    lines = bench.filled(700 * KB)
    syllables = "".join(character for character in "".join(lines) if "가" <= character <= "힣")
    for name, make in (
        ("ten times the text", lambda size: "\n\n".join(lines[:: 10 // size])),
        ("a paragraph ten times as long", lambda size: " ".join(lines[: 300 * size])),
        ("an unspaced run ten times as long", lambda size: syllables[: 1000 * size]),
        ("one syllable ten times as often", lambda size: "가" * 1000 * size),
    ):
        long, short = _checks(bench, {f"{size}.md": make(size) for size in (10, 1)})
        yield Row(name, long.cpu, short.cpu, "s", 11)


def many_files(bench):
    # The same few texts over and over, so that the caches, which are bounded, fill alike.
    many, few = (_project(bench, f"{n}", bench.lines[:50] * round(n * bench.scale)) for n in (400, 40))
    for command in (CHECK, ON_TWO_CORES):
        usages = bench.in_turns([*command, many], [*command, few], runs=1, cores=2)
        name = f"memory for 20,000 files, against 2,000, `--jobs {command[-1]}`"
        yield Row(name, *(usage.megabytes for usage in usages), "MB", 1.05)


def two_cores(bench):
    lines = bench.filled(700 * KB)
    pages = ["\n\n".join(lines[start : start + 25]) for start in range(0, len(lines), 25)]
    project = _project(bench, "project", pages)
    two, one = bench.in_turns([*ON_TWO_CORES, project], [*CHECK, project], cores=2)
    yield Row(f"{len(pages)} files on two cores, against one", two.elapsed, one.elapsed, "s", 0.65)


def second_run(bench):
    lines = bench.filled(700 * KB)
    command = [*CHECK, _project(bench, "project", ["\n\n".join(lines[start::1000]) for start in range(1000)])]
    rounds = [[bench.run(command, cache=bench.folder / f"cache{n}") for _ in range(2)] for n in bench.runs(3)]
    first, second = map(medians, zip(*rounds, strict=True))
    yield Row("a second run on 1,000 unchanged files, against the first", second.cpu, first.cpu, "s", 0.2)


def figures(bench):
    chance = random.Random(0)
    records = [
        f"2024-03-{day:02},{chance.randrange(10**7)},{day},{chance.random():.4f}" for day in range(1, 32)
    ]
    table = "\r\n".join(["날짜,거래 금액,수량,비율", *bench.filled(5 * MB, records)])
    csv, prose = _checks(bench, {"a.csv": table, "a.md": "\n\n".join(bench.filled(500 * KB))})
    yield Row("5 MB of figures in CSV, against 0.5 MB of prose", csv.cpu, prose.cpu, "s", 0.3)


def one_paragraph(bench):
    lines = bench.filled(3300 * KB)
    one, many = _checks(bench, {"one.txt": " ".join(lines), "many.txt": "\n\n".join(lines)}, runs=1)
    yield Row("memory for 3.3 MB as one paragraph, against many", one.megabytes, many.megabytes, "MB", 1.5)


def one_syllable(bench):
    (usage,) = _checks(bench, {"a.txt": "가" * round(66_000 * bench.scale)}, runs=1)
    yield Row("memory for one syllable 66,000 times, against its limit", usage.megabytes, 200, "MB", 1)


def many_nouns(bench):
    chance = random.Random(1)
    nouns = (
        "".join(chance.choices(SYLLABLES, k=chance.randint(3, 6))) + "-" * (number % 10 == 0) + "\n"
        for number in range(round(200_000 * bench.scale))
    )
    bench.write("many/.eojeol/nouns.txt", "".join(nouns))
    commands = [[*CHECK, "--stdin-filename", bench.folder / name / "a.md", "-"] for name in ("many", "none")]
    options = {"stdin": bench.write("none/a.md", "사과"), "cache": bench.folder / "cache"}
    bench.run(commands[0], **options)
    many, none = bench.in_turns(*commands, runs=7, **options)
    yield Row("start-up with 200,000 nouns, once compiled, against none", many.cpu, none.cpu, "s", 2)


def removed_word(bench):
    text = "\n\n".join(bench.filled(700 * KB))
    bench.write("removed/.eojeol/overlay.txt", "- 사과 NNG\n")
    removed, none = _checks(bench, {"removed/a.md": text, "none/a.md": text}, runs=7)
    yield Row("with one word removed by an overlay, against none", removed.cpu, none.cpu, "s", 1.1)


def _checks(bench, texts, runs=3):
    return bench.in_turns(*([*CHECK, bench.write(name, text)] for name, text in texts.items()), runs=runs)


def _project(bench, name, texts):
    for number, text in enumerate(texts):
        bench.write(f"{name}/{number // 100}/{number}.md", text)
    return bench.folder / name
