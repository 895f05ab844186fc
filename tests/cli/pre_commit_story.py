"""Real pre-commit installs this repository's hooks and runs them. `make test-pre-commit` runs this file."""

import shutil
from pathlib import Path

import yaml

REPOSITORY = Path(__file__).parents[2]
PACKS = "engine/eojeol/packs"


def publish(shell, folder: Path) -> str:
    """Commits the working tree in a new repository, and gives the revision.

    The packs go along, which spares building them: `make test-install` installs from git without them.
    """
    for name in shell.git("ls-files", "-z", cwd=REPOSITORY).split("\0"):
        if (REPOSITORY / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(REPOSITORY / name, folder / name)
    shutil.copytree(REPOSITORY / PACKS, folder / PACKS)
    for command in (("init",), ("add", "--force", "."), ("commit", "--message", "hooks")):
        shell.git("-c", "core.compression=0", *command, cwd=folder)
    return shell.git("rev-parse", "HEAD", cwd=folder).strip()


def test_the_hooks_stop_a_commit_with_an_error_and_pass_one_without(shell, tmp_path):
    def commit(message):
        shell.git("add", ".")
        author = ("-c", "user.name=test", "-c", "user.email=test@example.com")
        return shell.run("git", *author, "commit", "--message", message)

    source = tmp_path / "eojeol"
    hooks = [{"id": name} for name in ("eojeol", "eojeol-office", "eojeol-commit-message")]
    config = {"repos": [{"repo": str(source), "rev": publish(shell, source), "hooks": hooks}]}
    shell.write(".pre-commit-config.yaml", yaml.safe_dump(config))
    shell.env["PRE_COMMIT_HOME"] = str(tmp_path / "cache")
    shell.git("init")
    installed = shell.run("pre-commit", "install", "--install-hooks", "-t", "pre-commit", "-t", "commit-msg")
    assert installed.returncode == 0, installed.out + installed.err

    shell.write("문서.md", "어제 빌린 책를 읽었다.\n")
    shell.write("data.log", "됬다\n")
    stopped = commit("문서를 더한다")
    assert stopped.returncode == 1 and "문서.md:1:7: warning[particle]" in stopped.err, stopped.err

    shell.write("문서.md", "어제 빌린 책을 읽었다.\n")
    stopped = commit("봄이 또 됬다\n\n# 됬다\n")
    assert stopped.returncode == 1 and stopped.err.count("warning[spelling]") == 1, stopped.err

    passed = commit("봄이 또 됐다")
    assert passed.returncode == 0 and passed.err.count("Passed") == 2, passed.err
