"""A real `eojeol serve` on a free port of loopback, and a client that speaks to nothing else."""

import http.client
import json
import os
import re
import subprocess
import sys
from typing import NamedTuple
from urllib.parse import urlencode

EOJEOL = (sys.executable, "-c", "import sys; from eojeol.cli.main import main; sys.exit(main())")


class Reply(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    def json(self):
        assert self.status == 200, self.body.decode()
        return json.loads(self.body)


class Served:
    """It runs in `folder`, and has its personal files in `folder`/config/eojeol."""

    def __init__(self, folder, *flags, command=(*EOJEOL, "serve"), env=os.environ):
        self.folder, self.personal = folder, folder / "config/eojeol"
        self.process = subprocess.Popen(
            [*command, "--no-browser", "--port=0", *flags],
            cwd=folder,
            env={**env, "XDG_CONFIG_HOME": str(folder / "config")},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )
        address = re.search(rb"http://127\.0\.0\.1:(\d+)", self.process.stdout.readline())
        assert address, self.stop()
        self.url, self.port = address[0].decode(), int(address[1])

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

    def stop(self):
        """Gives all else that it has printed."""
        self.process.terminate()
        return b"".join(self.process.communicate()).decode()

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)

    def request(self, method, path, body=None, **headers):
        connection = self.connect()
        try:
            connection.request(method, path, body, {k.replace("_", "-"): v for k, v in headers.items()})
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())
        finally:
            connection.close()

    def matches(self, **form):
        return self.request("POST", "/v2/check", urlencode({"language": "ko-KR"} | form)).json()["matches"]

    def job(self, job, **fields):
        body = json.dumps({"job": job, **fields})
        return self.request("POST", "/job", body, Content_Type="application/json").json()
