import multiprocessing
import os
import signal
import sys

import pytest

WRONG = "봄이 또 됬다.\n\n"
# A worker that is spawned imports this script too, so a change made at its top reaches every process.
SCRIPT = """
import multiprocessing, os, sys, time
{changes}
if __name__ == "__main__":
    from eojeol.cli.main import main
    multiprocessing.set_start_method(sys.argv[1])
    sys.exit(main(["check", "--no-cache", *sys.argv[2:]]))
"""
FAILING = """
from eojeol.cli.check import examining
read = examining.read_document
def failing(path, *rest):
    if path == "bad.md" and {where}:
        {failure}
    return read(path, *rest)
examining.read_document = failing
"""
every_start_method = pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())


@pytest.fixture(autouse=True)
def _enough_for_a_pool(shell):
    shell.speak_english()
    for number in range(8):
        shell.write(f"{number}.md", WRONG + "padding " * 2000)


@every_start_method
def test_a_pool_prints_what_one_process_does_and_nothing_else(shell, method):
    shell.write("large.md", (WRONG + "padding " * 3000 + "\n\n") * 9)
    # More workers than tasks: some are still starting when the work is done.
    done = shell.python(SCRIPT.format(changes=""), method, ".", "--jobs", "4")
    assert (done.out, done.err, done.returncode) == (shell.check(".", "--jobs", "1").out, "", 1)
    assert "17 problems" in done.out


@every_start_method
def test_ctrl_c_is_quiet_while_workers_start(shell, method):
    shell.need_posix("process groups")
    stall = """
def stall():
    os.write(1, b"starting\\n")
    time.sleep(100)
if __name__ != "__main__" and "multiprocessing.popen_forkserver" not in sys.modules:
    multiprocessing.current_process().name != "MainProcess" and stall()
elif sys.argv[1:2] == ["fork"]:
    os.register_at_fork(after_in_child=stall)
"""
    script = shell.write("../script.py", SCRIPT.format(changes=stall))
    with shell.start_interruptible(sys.executable, script, method, ".", "--jobs", "2") as process:
        assert [process.stdout.readline() for _ in range(2)] == [b"starting\n"] * 2
        os.killpg(process.pid, signal.SIGINT)
        assert (process.communicate(timeout=60)[1], process.returncode) == (b"", 130)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems may drop a signal that is ignored")
def test_ctrl_c_is_not_lost_while_a_worker_is_forked(shell):
    interrupt = """
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
os.register_at_fork(after_in_parent=lambda: os.kill(os.getpid(), signal.SIGINT))
"""
    done = shell.python(SCRIPT.format(changes=interrupt), "fork", ".", "--jobs", "2")
    assert (done.err, done.returncode) == ("", 130)


@every_start_method
def test_a_worker_that_is_killed_gets_one_line(shell, method):
    shell.write("bad.md", WRONG)
    changes = FAILING.format(where="multiprocessing.parent_process()", failure="os._exit(9)")
    done = shell.python(SCRIPT.format(changes=changes), method, ".", "--jobs", "2")
    assert done.returncode == 2 and done.err.count("\n") == 1 and "--jobs 1" in done.err


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_file_that_takes_all_the_memory_fails_alone(shell, jobs):
    shell.write("bad.md", WRONG)
    changes = FAILING.format(where="True", failure="bytes(1 << 62)")
    done = shell.python(SCRIPT.format(changes=changes), "spawn", ".", "--jobs", jobs)
    assert (done.returncode, done.err) == (2, "eojeol: bad.md: out of memory\n")
    assert "Checked 8 files" in done.out


def test_running_out_of_memory_in_any_command_gets_one_line(shell):
    script = """
import sys
from eojeol.cli import main
from eojeol.cli.commands import analyze
analyze.run = lambda args: bytes(1 << 62)
sys.exit(main.main(["analyze"]))
"""
    done = shell.python(script)
    assert (done.returncode, done.err) == (2, "eojeol: out of memory\n")
