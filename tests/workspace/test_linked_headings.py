"""A heading that another file links to is not fixed unseen."""

from urllib.parse import quote

import pytest

from eojeol.cli.main import main

HEADINGS = {
    "a.md": "# 할수있다\n\n됬다\n",
    "a.rst": "할수있다\n============\n\n됬다\n",
    "a.adoc": "== 할수있다\n\n됬다\n",
    "a.org": "* 할수있다\n\n됬다\n",
}


@pytest.mark.parametrize(
    ("name", "other", "link", "is_held"),
    [
        ("a.md", "README.md", "[글](docs/a.md#할수있다)", True),
        ("a.md", "site/b.html", f'<a href="/guide/#{quote("할수있다")}">', True),
        ("a.md", "docs/b.md", '[글]({{< ref "a.md#할수있다" >}})', True),
        ("a.md", "docs/b.md", "[[a#할수있다]]", True),
        ("a.rst", "docs/b.rst", ":ref:`글 <가이드:할수있다>`", True),
        ("a.adoc", "docs/b.adoc", "xref:a.adoc#_할수있다[글]", True),
        ("a.org", "docs/b.org", "[[file:a.org::*할수있다][글]]", True),
        ("a.md", "docs/b.md", "[글](#할수있다) [글](b.md#할수있다) [글](a.md#다른-곳)", False),
        ("a.md", "node_modules/b.md", "[글](/a#할수있다)", False),
    ],
)
def test_the_command(tmp_path, monkeypatch, name, other, link, is_held):
    for path, text in ((f"docs/{name}", HEADINGS[name]), (other, link), (".git/HEAD", "")):
        (tmp_path / path).parent.mkdir(exist_ok=True)
        (tmp_path / path).write_bytes(text.encode("cp949" if path == other else "utf-8"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "personal"))
    monkeypatch.chdir(tmp_path / "docs")
    main(["check", "--fix", name])
    expected = HEADINGS[name].replace("됬다", "됐다")
    assert (tmp_path / "docs" / name).read_text("utf-8") == (
        expected if is_held else expected.replace("할수있다", "할 수 있다")
    )
