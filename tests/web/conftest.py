import pytest
from tests.web.served import Served


@pytest.fixture(scope="session")
def served(tmp_path_factory):
    """Its workspace has a noun of its own."""
    folder = tmp_path_factory.mktemp("served")
    (folder / ".eojeol").mkdir()
    (folder / ".eojeol/nouns.txt").write_text("뷁뛟쒥\n", "utf-8")
    with Served(folder) as server:
        yield server
