"""Real pre-commit installs this repository's hooks and runs them. `make test-pre-commit` runs this file."""

from pathlib import Path

REPOSITORY = Path(__file__).parents[2]


def test_the_hooks_fail_on_an_error_and_pass_without_it(shell, tmp_path):
    def try_hook(*arguments):
        shell.run("git", "add", ".")
        return shell.run(
            "pre-commit", "try-repo", REPOSITORY, *arguments, PRE_COMMIT_HOME=str(tmp_path / "cache")
        )

    shell.run("git", "init")
    shell.write("문서.md", "민족의 슬기 를 모아\n")
    shell.write("data.log", "됬다\n")
    failed = try_hook("eojeol", "--all-files")
    assert failed.returncode == 1 and "문서.md:1:5: warning[extra-space]" in failed.out, (
        failed.out + failed.err
    )

    shell.write("문서.md", "민족의 슬기를 모아\n")
    passed = try_hook("eojeol", "--all-files")
    assert passed.returncode == 0 and "Passed" in passed.out, passed.out

    shell.write("message", "봄이 또 됬다\n\n# 됬다\n")
    message = try_hook(
        "eojeol-commit-message", "--hook-stage", "commit-msg", "--commit-msg-filename", "message"
    )
    assert message.returncode == 1 and message.out.count("warning[spelling]") == 1, message.out
