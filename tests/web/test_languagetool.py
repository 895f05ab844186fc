"""`/v2/check` and `/v2/languages`, with requests as each client sends them."""

import json
from urllib.parse import quote

import pytest
from tests.web.texts import utf16_slice


def fixes(matches, source):
    return [(utf16_slice(source, m["offset"], m["length"]), m["replacements"][0]["value"]) for m in matches]


def test_a_reply_has_the_fields_that_clients_read(served):
    text = "첫 문장이다. 😀 어제 빌린 책를 읽었다. 끝이다."
    reply = served.request("GET", f"/v2/check?language=auto&text={quote(text)}").json()
    assert (reply["software"]["name"], reply["language"]["detectedLanguage"]["code"]) == ("eojeol", "ko-KR")
    (match,) = reply["matches"]
    assert fixes([match], text) == [("책를", "책을")]
    assert utf16_slice(*match["context"].values()) == "책를"
    assert match["sentence"] == "😀 어제 빌린 책를 읽었다."
    assert "책을" in match["message"] and match["shortMessage"] == "문법" and match["rule"]["description"]
    assert (match["rule"]["issueType"], match["rule"]["category"]["id"]) == ("grammar", "GRAMMAR")


def test_hangul_is_checked_in_each_language_that_is_listed(served):
    codes = [language["longCode"] for language in served.request("GET", "/v2/languages").json()]
    assert codes == ["ko-KR", "en-US"]
    assert all(served.matches(text="Python 책를 읽었다.", language=code) for code in codes)


@pytest.mark.parametrize(
    "body",
    [
        "text=A&B + 100%25 책를 읽었다.&language=ko-KR",
        "language=ko-KR&text=A&B + 100%25 책를 읽었다.",
        f"language=ko-KR&text={quote('A&B + 100%25 책를 읽었다.')}",
    ],
    ids=["LibreOffice 7.4", "curl", "TeXstudio"],
)
def test_a_form_is_read_however_it_is_encoded(served, body):
    (match,) = served.request("POST", "/v2/check", body.encode(), Content_Type="text/json").json()["matches"]
    assert (match["offset"], match["sentence"]) == (13, "A&B + 100%25 책를 읽었다.")


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [
        (["😀 ", ["<b>"], "책", ["</b>"], "를 읽었다."], [("책</b>를", "책</b>을")]),
        ([["**"], "책", ["**"], "을 읽었다."], []),
        (["누구나 할", ["**"], "수", ["**"], "있다."], [("할**수**있다", "할 **수** 있다")]),
        (["모두의 슬기", ["&nbsp;", " "], "를 모은다."], []),
        (["모두의 슬기", ["<p>", "\n\n"], "책를 읽었다."], [("책를", "책을")]),
        (["준비가 다 ", ["{{done}}", "됬다"], "."], []),
        ([["{{book}}", "공책"], "를 읽었다."], [("{{book}}를", "{{book}}을")]),
    ],
)
def test_markup_is_transparent_and_never_changed(served, pieces, expected):
    annotation = [
        {"text": piece}
        if isinstance(piece, str)
        else dict(zip(("markup", "interpretAs"), piece, strict=False))
        for piece in pieces
    ]
    source = "".join(piece if isinstance(piece, str) else piece[0] for piece in pieces)
    assert fixes(served.matches(data=json.dumps({"annotation": annotation})), source) == expected


def test_data_may_hold_plain_text(served):
    assert served.matches(data=json.dumps({"text": "책를 읽었다."})) == served.matches(text="책를 읽었다.")


@pytest.mark.parametrize(
    ("switches", "expected"),
    [
        ({}, ["슬기 를", "됬다"]),
        ({"disabledRules": "WHITESPACE_RULE,PARTICLE-APART"}, ["됬다"]),
        ({"disabledCategories": "TYPOS"}, ["슬기 를"]),
        ({"disabledCategories": "extra-space"}, ["됬다"]),
        ({"enabledCategories": "TYPOS", "enabledOnly": "true"}, ["됬다"]),
        ({"enabledRules": "particle-apart", "disabledCategories": "COMPOUNDING,TYPOS"}, ["슬기 를"]),
    ],
)
def test_rules_and_categories_are_switched_off(served, switches, expected):
    text = "모두의 슬기 를 모은다. 준비가 다 됬다."
    assert [marked for marked, _ in fixes(served.matches(text=text, **switches), text)] == expected


@pytest.mark.parametrize(
    ("switches", "expected"),
    [
        ({"disabledRules": "DEO-NAEUN"}, ["doe-dwae"]),
        ({"disabledRules": "confused-word"}, ["doe-dwae"]),
        ({"enabledRules": "deo-naeun", "enabledOnly": "true"}, ["nasda-to-heal"]),
        ({"enabledRules": "confused-word", "enabledOnly": "true"}, ["nasda-to-heal"]),
        ({"enabledRules": "nasda-to-heal", "disabledRules": "confused-word"}, ["nasda-to-heal", "doe-dwae"]),
        ({"enabledRules": "confused-word", "disabledRules": "nasda-to-heal"}, ["doe-dwae"]),
    ],
)
def test_a_set_answers_to_its_old_ids_and_to_that_of_all_sets(served, switches, expected):
    matches = served.matches(text="감기가 빨리 낳기를 바란다. 일이 됬다.", level="picky", **switches)
    assert [match["rule"]["id"] for match in matches] == expected


def test_an_opt_in_rule_is_switched_on(served):
    text = "그 글은 널리 읽혀졌다."
    assert served.matches(text=text) == []
    (match,) = served.matches(text=text, enabledCategories="STYLE")
    assert served.matches(text=text, enabledRules=match["rule"]["id"], enabledOnly="true") == [match]


def test_hints_are_for_the_picky_and_the_workspace_has_its_nouns(served):
    assert served.matches(text="어제 꿿뜗쀍을 보았다.") == []
    assert len(served.matches(text="어제 꿿뜗쀍을 보았다.", level="picky")) == 1
    assert served.matches(text="어제 뷁뛟쒥을 보았다.", level="picky") == []


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"language=ko", "neither text nor data"),
        (b"text=%C3%A5%B8%A6%FF", "UTF-8"),
        (b"data=[", "annotation"),
        (b'data={"annotation":[{"text":1}]}', "annotation"),
        (b"text=a&enabledOnly=true", "enabledRules"),
    ],
)
def test_a_bad_request_is_told_its_fault(served, body, cause):
    reply = served.request("POST", "/v2/check", body)
    assert reply.status == 400 and cause in reply.body.decode()
