import pytest

from eojeol.cli.check.files.new_lines import new_lines

OLD = "봄이 또 됬다.\n\n좋은 글이다.\n\n바람이 분다.\n\n비가 온다.\n"
NEW = "\n밤이 또 됬다.\n"


def places(shell, *arguments, **options):
    return [(found["path"], found["line"]) for found in shell.findings(*arguments, **options)]


@pytest.mark.parametrize(
    ("earlier", "text", "numbers"),
    [
        ("a x b", "a x b", set()),
        ("a x b", "x a x b", {1}),
        ("a x b", "a x b x", {4}),
        ("a x b", "c x d a x e", {1, 2, 3, 6}),
        ("a b c", "c a b", set()),
        ("", "a a", {1, 2}),
    ],
)
def test_new_lines(earlier, text, numbers):
    assert new_lines(text.replace(" ", "\n"), earlier.replace(" ", "\r\n")) == numbers


def test_only_changed_lines_are_reported(shell):
    for name in ("edited.md", "same.md", "옛 이름.md", "resaved.md"):
        shell.write(name, OLD + f"\n{name}\n")
    shell.commit()
    assert shell.check("--since", "HEAD").out == "검사한 파일 없음: 바뀌지 않은 파일 4개 제외\n"
    shell.git("mv", "옛 이름.md", "새 이름.md")
    for name in ("edited.md", "새 이름.md"):
        shell.write(name, shell.read(name) + NEW)
    shell.write("resaved.md", shell.read("resaved.md").replace("\n", "\r\n").encode("utf-16"))
    shell.write("untracked.md", OLD)
    assert places(shell, "--since", "HEAD") == [("edited.md", 11), ("untracked.md", 1), ("새 이름.md", 11)]


def test_what_others_changed_on_the_branch_is_not_ours(shell):
    shell.write("docs/a.md", OLD)
    shell.commit()
    shell.git("branch", "ours")
    shell.write("docs/a.md", OLD.replace("됬", "됐"))
    shell.commit()
    shell.git("switch", "-q", "ours")
    shell.write("docs/a.md", OLD + NEW)
    shell.commit()
    assert places(shell, "--since", "main", cwd="docs") == [("a.md", 9)]
    assert places(shell, "--since", "main", "--stdin-filename", "docs/a.md", stdin=NEW + OLD) == [
        ("docs/a.md", 2)
    ]


def test_fix_keeps_to_the_changed_lines(shell):
    shell.write("a.md", OLD)
    shell.commit()
    shell.write("a.md", OLD + NEW)
    assert shell.check("--since", "HEAD", "--fix").returncode == 0
    assert shell.read("a.md") == OLD + NEW.replace("됬", "됐")


def test_a_bad_revision_or_no_checkout_is_named(shell):
    shell.speak_english()
    shell.write("a.md", OLD)
    assert "needs a git checkout" in shell.check("--since", "HEAD").err
    shell.commit()
    for name in ("nowhere", "--output=stolen", ""):
        done = shell.check(f"--since={name}", "--format", "sarif")
        assert (done.returncode, done.out) == (2, "") and f"knows no revision {name!r}" in done.err
    assert not (shell.folder / "stolen").exists()
