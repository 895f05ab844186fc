import os
import sys
from contextlib import ExitStack

import pytest
from tests.server.client import Client


def environment(folder):
    return os.environ | {"XDG_CONFIG_HOME": str(folder), "EOJEOL_CACHE_DIR": str(folder / "cache")}


@pytest.fixture
def project(tmp_path):
    (tmp_path / "project").mkdir()
    return tmp_path / "project"


@pytest.fixture
def personal(tmp_path):
    return tmp_path / "config" / "eojeol"


@pytest.fixture
def launch(personal):
    """Starts a server. `prelude` is Python that runs in its process first."""
    env = environment(personal.parent)
    with ExitStack() as clients:

        def launch(prelude=None):
            if prelude is None:
                return clients.enter_context(Client(env=env))
            script = f"{prelude}\nfrom eojeol_ls.main import main\nmain()"
            return clients.enter_context(Client([sys.executable, "-c", script], env))

        yield launch


@pytest.fixture
def client(launch, project):
    return launch().initialize(project)


@pytest.fixture(scope="session")
def shared_client(tmp_path_factory):
    with Client(env=environment(tmp_path_factory.mktemp("config"))) as client:
        yield client.initialize(options={"debounceMs": 0, "composeMs": 0, "language": "en"})


@pytest.fixture
def open_text(shared_client, project):
    """Opens a file in a server that many tests share, with messages in English."""
    shared_client.unread.clear()
    buffers = []

    def open_text(text, name="a.md", language="markdown"):
        buffers.append(shared_client.open(project / name, text, language))
        return buffers[-1].checked()

    yield open_text
    for buffer in buffers:
        buffer.close()
