"""Asks git about a checkout. It neither writes nor downloads on our account."""

import os
import subprocess

from eojeol.cli.language import say
from eojeol.errors import EojeolError
from eojeol.interop.programs import on_path

_ENVIRONMENT = {
    "GIT_OPTIONAL_LOCKS": "0",
    "GIT_NO_LAZY_FETCH": "1",
    "GIT_ALLOW_PROTOCOL": "none",  # For a git that is older than the variable above.
    "GIT_LFS_SKIP_SMUDGE": "1",
}
_SET_FOR_A_HOOK = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")
"""They name the hook's own repository, and would be wrong for a submodule."""


class GitError(EojeolError):
    """git is missing, or has failed."""


def git(top: str, *arguments: str, may_lack: bool = False) -> bytes:
    """What git prints. With `may_lack`, its status of 1, for "there is none", is no error."""
    if (program := on_path("git")) is None:
        raise GitError(say("git is not on PATH", "PATH에 git이 없습니다"))
    inherited = {name: value for name, value in os.environ.items() if name not in _SET_FOR_A_HOOK}
    done = subprocess.run(
        [program, "-c", "core.fsmonitor=false", "-C", top, *arguments],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        env=inherited | _ENVIRONMENT,
        check=False,
    )
    if done.returncode and not (may_lack and done.returncode == 1):
        cause = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise GitError(f"git {arguments[0]}: {cause}")
    return done.stdout


def git_line(top: str, *arguments: str) -> str:
    """Its one line of output, or nothing where there is no such thing."""
    return os.fsdecode(git(top, *arguments, may_lack=True)).strip()


def git_fields(top: str, *arguments: str) -> list[str]:
    """The output of a command that is given -z."""
    return os.fsdecode(git(top, *arguments)).split("\0")[:-1]
