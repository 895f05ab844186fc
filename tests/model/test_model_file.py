import pytest

from eojeol.errors import PackError
from eojeol.lexicon.bundled import data_folder
from eojeol.model.model_file import read_sections, write_sections


def test_sections_come_back_as_written_from_a_korean_path(tmp_path):
    sections = {"odd": b"abc", "empty": b"", "numbers": bytes(range(200))}
    write_sections(tmp_path / "모형.bin", sections)
    assert read_sections(tmp_path / "모형.bin") == sections


@pytest.mark.parametrize(
    "damage",
    [lambda whole: b"", lambda whole: whole[:20], lambda whole: whole[:-1], lambda whole: b"x" + whole],
    ids=["empty", "cut in the index", "cut in a section", "another format"],
)
def test_a_damaged_file_is_named(tmp_path, damage):
    write_sections(tmp_path / "whole.bin", {"cells": bytes(100)})
    (tmp_path / "damaged.bin").write_bytes(damage((tmp_path / "whole.bin").read_bytes()))
    with pytest.raises(PackError, match=r"damaged\.bin"):
        read_sections(tmp_path / "damaged.bin")


def test_an_interrupted_write_leaves_the_old_model(tmp_path, monkeypatch):
    def write_half(path, data):
        with open(path, "wb") as file:
            file.write(data[: len(data) // 2])
        raise KeyboardInterrupt

    model = tmp_path / "model.bin"
    write_sections(model, {"cells": b"old"})
    monkeypatch.setattr(type(model), "write_bytes", write_half)
    with pytest.raises(KeyboardInterrupt):
        write_sections(model, {"cells": b"new"})
    assert (read_sections(model), list(tmp_path.iterdir())) == ({"cells": b"old"}, [model])


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(PackError, match=r"absent\.bin"):
        read_sections(tmp_path / "absent.bin")


def test_the_bundled_models_fit_the_wheel():
    assert 0 < sum(path.stat().st_size for path in data_folder("models").iterdir()) <= 25_000_000
