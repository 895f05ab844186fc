import hashlib
import os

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


def clone(shell, *flags):
    """Clones the project's folder `origin` as `clone`. Its `main` and `ours` each changed a.md."""
    shell.write("origin/a.md", OLD)
    for command in ("init -q -b main", "config uploadpack.allowFilter true", "add -A", "commit -qm first"):
        shell.git(*command.split(), cwd="origin")
    shell.git("branch", "ours", cwd="origin")
    for branch, text in (("main", OLD.replace("됬", "됐")), ("ours", OLD + NEW)):
        shell.git("switch", "-q", branch, cwd="origin")
        shell.write("origin/a.md", text)
        shell.git("commit", "-qam", branch, cwd="origin")
    shell.git("clone", "-q", *flags, (shell.folder / "origin").as_uri(), "clone")


def test_a_shallow_clone_without_the_parting_commit_is_refused(here):
    clone(here, "--depth=1", "--no-single-branch")
    done = here.check("--since", "origin/main", cwd="clone")
    assert (done.returncode, done.out) == (2, "") and "git fetch --unshallow" in done.err
    here.git("fetch", "-q", "--unshallow", cwd="clone")
    assert places(here, "--since", "origin/main", cwd="clone") == [("a.md", 9)]


def test_a_blobless_clone_gets_advice_that_works(here):
    clone(here, "--filter=blob:none")
    done = here.check("--since", "origin/main", cwd="clone")
    assert done.returncode == 2 and "git diff --stat --merge-base REF" in done.err
    here.git("diff", "--stat", "--merge-base", "origin/main", cwd="clone")
    assert places(here, "--since", "origin/main", cwd="clone") == [("a.md", 9)]


def test_a_submodule_is_compared_with_the_commit_that_was_recorded(here):
    clone(here)
    here.write("top/good.md", "좋은 글이다.\n")
    here.git("init", "-q", cwd="top")
    here.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", "../origin", "sub", cwd="top")
    here.git("commit", "-qm", "add", cwd="top")
    assert places(here, "--since", "HEAD", cwd="top") == []
    here.write("top/sub/a.md", OLD + NEW + "\n일이 됬다.\n")
    here.git("commit", "-qam", "more", cwd="top/sub")
    here.write("top/sub/untracked.md", OLD)
    found = [(os.path.basename(path), line) for path, line in places(here, "--since", "HEAD", cwd="top")]
    assert found == [("a.md", 11), ("untracked.md", 1)]


def test_a_file_under_a_filter_is_compared_as_it_is_checked_out(here):
    here.need_posix("base64")
    here.git("init", "-q", "-b", "main")
    here.git("config", "filter.secret.clean", "base64")
    here.git("config", "filter.secret.smudge", "base64 -d")
    here.write(".gitattributes", "*.md filter=secret\n")
    here.write("a.md", OLD)
    here.commit()
    here.write("a.md", OLD + NEW)
    assert places(here, "--since", "HEAD") == [("a.md", 9)]


def test_a_file_in_lfs_is_compared_with_what_has_been_downloaded(here):
    digest = hashlib.sha256(OLD.encode()).hexdigest()
    here.write("a.md", f"version https://git-lfs.github.com/spec/v1\noid sha256:{digest}\nsize 1\n")
    here.commit()
    here.write("a.md", OLD + NEW)
    assert "git lfs fetch" in here.check("--since", "HEAD").err
    here.write(f".git/lfs/objects/{digest[:2]}/{digest[2:4]}/{digest}", OLD)
    assert places(here, "--since", "HEAD") == [("a.md", 9)]


def test_a_rename_with_a_new_encoding_is_not_new_but_a_second_copy_is(here):
    here.write("old.md", OLD.encode("cp949"))
    here.commit()
    here.git("mv", "old.md", "new.md")
    here.write("new.md", OLD + NEW)
    here.write("second.md", OLD)
    assert places(here, "--since", "HEAD") == [("new.md", 9), ("second.md", 1)]
