import hashlib

from inputs import faults


def test_a_missing_or_changed_input_is_named(tmp_path):
    checksums = tmp_path / "inputs.sha256"
    digest = hashlib.sha256(b"text").hexdigest()
    checksums.write_text("".join(f"{digest}  {name}\n" for name in ("same", "changed", "lost")))
    (tmp_path / "same").write_bytes(b"text")
    (tmp_path / "changed").write_bytes(b"other")
    changed, lost = faults(tmp_path, checksums)
    assert changed.startswith(f"{tmp_path / 'changed'} has changed")
    assert lost == f"{tmp_path / 'lost'} is missing"
