"""The formats that a CI server reads."""

import json
from xml.etree import ElementTree

import pytest

TEXT = "봄이 또 됬다.\n\n일이 됬다. 뷁쀍퉭스를 만났다.\n"
JUNIT = {
    # What Jenkins' junit-10.xsd allows, of the elements that we write: the children, and the attributes.
    "testsuites": ({"testsuite"}, {"name"}),
    "testsuite": ({"testcase"}, {"name", "tests", "failures", "errors", "skipped"}),
    "testcase": ({"failure", "skipped", "error"}, {"name", "classname"}),
    **dict.fromkeys(("failure", "skipped", "error"), (set(), {"type", "message"})),
}


def test_github_has_the_place_in_the_message_too(here):
    here.write("docs/a.md", TEXT)
    assert here.check("--format=github", ".").out.split("::")[2].startswith("docs/a.md:1:6: ")


def test_gitlab_has_what_its_schema_requires_and_fingerprints_that_last(here):
    def issues():
        return json.loads(here.check("--format=gitlab", ".").out)

    assert issues() == []
    for name in ("a.md", "b.md"):
        here.write(name, TEXT)
    before = issues()
    assert [(each["severity"], each["location"]) for each in before[:3]] == [
        (severity, {"path": "a.md", "lines": {"begin": line}})
        for severity, line in (("minor", 1), ("minor", 3), ("info", 3))
    ]
    assert before[0]["check_name"] == "doe-dwae" and before[0]["description"].endswith("→ 됐다")
    assert {key: type(value) for key, value in before[0].items()} == {"location": dict} | dict.fromkeys(
        ("check_name", "description", "fingerprint", "severity"), str
    )
    here.write("a.md", "# Title\n\n" + TEXT)
    fingerprints = [each["fingerprint"] for each in before]
    assert [each["fingerprint"] for each in issues()] == fingerprints and len(set(fingerprints)) == 6


@pytest.mark.parametrize(("flags", "failures"), [([], 2), (["--fail-on=error"], 0)])
def test_junit_has_a_suite_for_each_file_and_counts_that_add_up(here, flags, failures):
    here.write("a&b.md", TEXT)
    here.write("good.md", "좋은 글이다.\n")
    root = ElementTree.fromstring(here.check("--format=junit", ".", "missing\x1b<.md", *flags).out)
    counts = [[int(suite.get(name)) for name in ("tests", "failures", "skipped", "errors")] for suite in root]
    assert counts == [[3, failures, 3 - failures, 0], [1, 0, 0, 0], [1, 0, 0, 1]]
    assert counts == [
        [len(suite), *(len(suite.findall(f"testcase/{tag}")) for tag in ("failure", "skipped", "error"))]
        for suite in root
    ]
    for element in root.iter():
        children, attributes = JUNIT[element.tag]
        assert {child.tag for child in element} <= children and set(element.attrib) == attributes
    assert (root[0].get("name"), root[0][0].get("name")) == ("a&b.md", "a&b.md:1:6 doe-dwae")


def test_a_page_has_whole_texts_only_for_a_small_run(here):
    for lines, is_whole in ((20, True), (5000, False)):
        here.write("a.md", "봄이 또 됬다.\n\nnear\n" + "\n" * 9 + "far away\n" * lines)
        page = here.check("--format=html", "a.md").out
        assert ("far away" in page) is is_whole and "near" in page and "lines with no finding" in page
