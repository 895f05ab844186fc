"""Real clients of LanguageTool, each pointed at a server of the test's own."""

import json
import os
import signal
import subprocess
from pathlib import Path

import language_tool_python
from release.libreoffice import oxt
from tests.web.texts import utf16_slice

from eojeol_web.command import PORT

TEXT = "😀 R&D + 100% 준비가 다 됬다. 어제 빌린 책를 읽었다."


def test_language_tool_python(served):
    with language_tool_python.LanguageTool("ko-KR", remote_server=served.url) as tool:
        assert tool.correct(TEXT) == "😀 R&D + 100% 준비가 다 됐다. 어제 빌린 책을 읽었다."
        tool.disable_spellchecking()
        assert [match.matched_text for match in tool.check(TEXT[2:])] == ["책를"]


def test_libreoffice_with_the_extension(served, tmp_path):
    profile, pipe = f"-env:UserInstallation={tmp_path.as_uri()}", f"eojeol-{os.getpid()}"
    command = ["soffice", "--headless", "--norestore", profile, f"--accept=pipe,name={pipe};urp;"]
    with subprocess.Popen(command, start_new_session=True) as office:
        try:
            script = Path(__file__).with_name("proofread_in_libreoffice.py")
            said = json.loads(
                subprocess.check_output(
                    ["/usr/bin/python3", script, pipe, oxt().as_uri(), f"{served.url}/v2", TEXT]
                )
            )
        finally:
            os.killpg(office.pid, signal.SIGKILL)
    assert said["installed"] == {"url": f"http://127.0.0.1:{PORT}/v2", "enabled": True}
    assert said["has korean"]
    found = [(utf16_slice(TEXT, start, length), best) for start, length, best in said["found"]]
    assert found == [("됬다", "됐다"), ("책를", "책을")]
