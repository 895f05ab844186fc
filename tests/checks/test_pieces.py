"""A very long paragraph is checked in pieces, with the findings that it has as a whole."""

from itertools import pairwise

from eojeol import Checker
from eojeol.checks import pieces
from eojeol.checks.pieces import PIECE, pieces_of
from eojeol.prose import passages

SENTENCES = (
    "어제 빌린 책를 오늘 다 읽었고 내일은 새로 나온 소설을 빌릴수있다. ",
    "이 함수는 `request`를 서부에 전송하고 API을 호출합니다. ",
    "그는 “나두 갈게. 모두의 슬기 를 모으자.” 하고 말했다. ",
    "일이 잘 됬다고 김뷁쀍 씨가 전했다(오랫만의 일이다). ",
)


def test_the_pieces_tile_the_text_and_cut_only_a_run_that_is_longer_than_one():
    text = "가나다 " * 1000 + "라" * PIECE + " " + "마" * 3 * PIECE
    found = pieces_of(text)
    assert [0, *(piece.end for piece in found)] == [*(piece.start for piece in found), len(text)]
    assert all(piece.high - piece.low <= 2 * (PIECE + pieces.MARGIN) for piece in found)
    cuts = {text[piece.end - 1 : piece.end + 1] for piece, _ in pairwise(found)}
    assert {cut for cut in cuts if " " not in cut} == {"마마"}


def test_a_paragraph_has_the_same_findings_in_pieces(monkeypatch):
    text = "".join(sentence * 3 for sentence in SENTENCES) * 3
    whole = Checker().check(text)
    monkeypatch.setattr("eojeol.scoring.doubt_finder.is_very_long", lambda text: True)
    monkeypatch.setattr(pieces, "PIECE", 97)
    assert Checker().check(text) == whole
    assert len(whole) > 30


def test_no_fix_is_certain_in_a_run_that_had_to_be_cut(monkeypatch):
    def may_be_unseen(text):
        pending = Checker().pending_in(passages(text, "text"), text)
        return {rival.may_be_unseen for item in pending for rival in item.matter.rivals}

    run = "먹을수가"
    assert True in may_be_unseen(run)
    monkeypatch.setattr(pieces, "PIECE", len(run))
    assert may_be_unseen(run * 4) == {False}


def test_a_bracket_finds_its_partner_in_another_piece(monkeypatch):
    monkeypatch.setattr(pieces, "PIECE", 100)
    text = "그는 「먼저 " + "학교에 간다. " * 100 + "끝」이라고 썼다."
    assert Checker().check(text) == []
    found = Checker().check("간다. " * 100 + text.replace("」", ""))
    assert [(finding.rule, finding.start) for finding in found] == [("unpaired-mark", 403)]
