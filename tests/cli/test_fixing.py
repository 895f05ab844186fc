from eojeol.cli.check.formats.diffs import unified_diff
from eojeol.finding import Finding
from eojeol.fixing import fix


def finder(rules):
    def find(text):
        places = ((at, rules.get(character)) for at, character in enumerate(text))
        return [
            Finding(at, at + 1, "spelling", "warning", "", (new,), certain=True) for at, new in places if new
        ]

    return find


def test_a_fix_that_uncovers_another_is_followed_up():
    find = finder({"가": "나", "나": "다"})
    assert fix("가 나", find("가 나"), find, syntax="text")[:3] == ("다 다", 3, [])


def test_fixes_that_undo_each_other_are_not_applied():
    find = finder({"가": "나", "나": "가"})
    assert fix("가", find("가"), find, syntax="text")[:3] == ("가", 0, find("가"))


def test_a_diff_of_joined_lines():
    diff = unified_diff("a.md", "슬기\n를\n끝\n", "슬기를\n끝\n", for_terminal=False, color=False)
    assert diff == "--- a/a.md\n+++ b/a.md\n@@ -1,3 +1,2 @@\n-슬기\n-를\n+슬기를\n 끝\n"
