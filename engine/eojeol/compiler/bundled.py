"""Builds the packs that ship with eojeol."""

from eojeol.lexicon.bundled import BUNDLED, KOREAN, PACKS, PREPARED, SOURCES, is_current, stamp_of


def build_stale() -> None:
    for name in (*BUNDLED, PREPARED):
        if not is_current(name):
            _build(name)


def _build(name: str) -> None:
    stamp = stamp_of(name)
    if name == KOREAN:
        from eojeol.compiler.korean import compile_korean

        compile_korean(SOURCES / name, PACKS / name)
    elif name == PREPARED:
        from eojeol.compiler.prepared import write_prepared

        (PACKS / name / "stamp").unlink(missing_ok=True)
        write_prepared(PACKS / name)
    else:
        from eojeol.interop.formats import build_pack

        build_pack(SOURCES / name, PACKS / name)
    (PACKS / name / "stamp").write_text(stamp, encoding="ascii")
