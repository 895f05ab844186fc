"""Files that `--fix` must leave as they are, and their twins, in which it must mend the prose beside."""

import re
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest

from eojeol.prose import syntax_for

ROWS = [
    (name, re.sub(r"\\([n\\t])", lambda escape: {"n": "\n", "t": "\t"}.get(escape[1], "\\"), text) + "\n")
    for line in Path(__file__).with_name("untouched.tsv").read_text("utf-8").splitlines()[1:]
    for name, text in [line.split("\t")]
]
# Where prose stands in each kind of file, if not in a paragraph of its own at the end.
TWINS = {
    **dict.fromkeys((".py", ".sh", ".yaml", ".rb", ".properties", ".tf"), "{text}\n# {prose}\n"),
    **dict.fromkeys((".js", ".jsx", ".go", ".kt", ".php", ".dart", ".json"), "{text}\n// {prose}\n"),
    **dict.fromkeys((".lua", ".sql"), "{text}\n-- {prose}\n"),
    ".po": '{text}\nmsgid "z"\nmsgstr "{prose}"\n',
    ".ass": "{text}Dialogue: 0,0:00:03.00,0:00:04.00,Default,,0,0,0,,{prose}\n",
    ".vtt": "{text}{prose}\n",
    ".xml": '{text}<string name="z">{prose}</string>\n',
    ".xlf": "{text}<trans-unit><target>{prose}</target></trans-unit>\n",
    ".rpy": '{text}    e "{prose}"\n',
    ".diff": "Subject: {prose}\n\n{text}",
    ".ipynb": '{text}{{"cells": [{{"cell_type": "markdown", "source": "{prose}"}}]}}',
}
NOTHING_IS_SAFE = (".unknown", ".csv")


def twin(name, text, prose):
    return TWINS.get(Path(name).suffix, "{text}\n{prose}\n").format(text=text, prose=prose)


def test_the_command_changes_none_of_them(tmp_path):
    files = {tmp_path / str(number) / name: text for number, (name, text) in enumerate(ROWS)}
    for path, text in (files | {tmp_path / "wrong.md": "슬기 를 모은다."}).items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")
    script = "import sys; from eojeol.cli.main import main; sys.exit(main())"
    subprocess.run([sys.executable, "-c", script, "check", "--fix", "wrong.md", *files], cwd=tmp_path)
    assert (tmp_path / "wrong.md").read_text("utf-8") == "슬기를 모은다."
    assert {path: path.read_text("utf-8") for path in files} == files


@pytest.mark.parametrize(("name", "text"), ROWS)
def test_only_the_prose_of_a_twin_is_mended(fixed, name, text):
    syntax = syntax_for(name) or "unknown"
    for form, newline in (("NFC", "\n"), ("NFD", "\r\n")):
        wrong, right = (
            unicodedata.normalize(form, twin(name, text, prose)).replace("\n", newline)
            for prose in ("준비가 됬다.", "준비가 됐다.")
        )
        if name.endswith(NOTHING_IS_SAFE):
            assert fixed(wrong, syntax).text == wrong
            assert fixed(wrong, syntax, unsafe=True).text.endswith(right[-10:])
        else:
            assert fixed(wrong, syntax).text == right
