"""Chooses the reader for a source by the files that it holds."""

from eojeol.errors import EojeolError
from eojeol.interop.formats import aspell, att, hfst, mecab
from eojeol.interop.formats.source import Source
from eojeol.lexicon.pack_writer import PackContents

_ASPELL, _LEXC, _ATT, _MECAB = "Aspell", "lexc", "AT&T", "MeCab"
_SIGNS = {
    _ASPELL: (".dat", *aspell.WORD_LISTS),
    _LEXC: (".lexc",),
    _ATT: (".att",),
    _MECAB: ("dicrc", "matrix.def", ".csv"),
}


def read_source(source: Source, *, invert: bool = False) -> PackContents:
    kind = _kind_of(source)
    if invert and kind not in (_LEXC, _ATT):
        raise EojeolError(f"{source.path}: --invert is for transducers, and this is a source for {kind}")
    if kind == _ASPELL:
        contents = aspell.read(source)
    elif kind == _MECAB:
        contents = mecab.read(source)
    else:
        contents = (hfst if kind == _LEXC else att).read(source, invert=invert)
    if not contents.entries:
        raise EojeolError(f"{source.path}: the source defines no word")
    return contents


def _kind_of(source: Source) -> str:
    if not source.path.exists():
        raise EojeolError(f"{source.path}: no such file or folder")
    if source.path.is_file():
        named = [kind for kind, signs in _SIGNS.items() if source.path.name.endswith(signs)]
        if named:
            return named[0]
        if source.path.suffix in (".aff", ".dic", ".hfst", ".hfstol", ".ol", ".bin", ".rws", ".twol"):
            raise _unknown(source)
        return _ATT
    kinds = [kind for kind, signs in _SIGNS.items() if source.files(*signs)]
    if _LEXC in kinds and _ATT in kinds:
        kinds.remove(_ATT)  # it was made from the lexc
    if len(kinds) > 1 and not source.files("dicrc", "matrix.def"):
        kinds = [kind for kind in kinds if kind != _MECAB]  # a table of notes
    if len(kinds) > 1:
        raise EojeolError(
            f"{source.path}: it holds sources for {' and '.join(kinds)}; name one of the files instead"
        )
    if not kinds:
        raise _unknown(source)
    return kinds[0]


def _unknown(source: Source) -> EojeolError:
    return EojeolError(
        f"{source.path}: not a source that eojeol reads. It reads Aspell (LANG.dat, LANG.wl), HFST (.lexc "
        "and .twol, or AT&T text) and MeCab (.csv, matrix.def, dicrc), but no Hunspell or binary dictionary"
    )
