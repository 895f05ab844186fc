"""`--format html`, as Chromium shows it."""

import html
import json
import re

HOSTILE = '</p><script>document.title = "run"</script><img src=x onerror=alert(1)> &amp; "봄이 또 됬다." \x1b'
TEXT = f"{HOSTILE}\n\n" + "좋은 글이다.\n\n" * 10 + "민족의 슬기\n를 모아 어제 책를 읽었다.\n"
# The page allows no script, so one in a frame around it does the looking.
PROBE = """<iframe src="report.html" width="1200" height="900"></iframe><pre></pre><script>
onload = () => {
  const page = frames[0].document, all = selector => [...page.querySelectorAll(selector)];
  const texts = selector => all(selector).map(element => element.textContent);
  const visible = selector => all(selector).filter(element => element.checkVisibility()).length;
  const [mark, note] = ["mark", ".notes li"].map(name => page.querySelector(name).getBoundingClientRect());
  const seen = {
    title: page.title,
    foreign: all("script, img, link, iframe").length,
    loaded: frames[0].performance.getEntriesByType("resource").length,
    lines: texts(".row p"),
    marks: texts("mark"),
    reasons: texts(".reason"),
    counts: all("tr[id]").map(row => [row.id, Number(row.cells[1].textContent), row.cells[2].textContent]),
    deadLinks: all("a").filter(link => !page.getElementById(link.hash.slice(1))).length,
    isBeside: note.left > mark.right && note.top < mark.bottom,
    underline: frames[0].getComputedStyle(page.querySelector("mark")).textDecorationStyle,
    rowsInSight: visible(".row"),
    notesInSight: [visible(".notes li")],
  };
  page.querySelector("input").click();
  seen.notesInSight.push(visible(".notes li"));
  document.querySelector("pre").textContent = JSON.stringify(seen);
};
</script>"""


def test_the_page_in_chromium(shell, tmp_path):
    shell.need("chromium")
    shell.write("<b>a.txt", TEXT)
    findings = shell.findings(".")
    assert shell.check(".", "--format", "html", "--output", "report.html").returncode == 1
    probe = shell.write("probe.html", PROBE)
    flags = "--headless --no-sandbox --disable-gpu --disable-background-networking --disable-component-update"
    offline = ["--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server", "--allow-file-access-from-files"]
    done = shell.run(
        "chromium",
        *flags.split(),
        *offline,
        f"--user-data-dir={tmp_path / 'profile'}",
        "--dump-dom",
        probe.as_uri(),
    )
    seen = json.loads(html.unescape(re.search(r"<pre>(.*?)</pre>", done.out)[1]))

    assert (seen["title"], seen["foreign"], seen["loaded"], seen["deadLinks"]) == (
        "맞춤법 검사 결과",
        0,
        0,
        0,
    )
    assert "\n".join(seen["lines"]) + "\n" == TEXT.replace("\x1b", "\\x1b")
    assert seen["marks"] == ["됬다", "슬기\n를", "책를"]
    assert seen["reasons"] == [found["message"] for found in findings]
    assert sorted(row[:2] for row in seen["counts"]) == sorted(
        [f"rule-{found['rule']}", 1] for found in findings
    )
    assert all(explanation for _, _, explanation in seen["counts"])
    assert seen["isBeside"] and seen["underline"] == "wavy"
    assert seen["rowsInSight"] == 6 and seen["notesInSight"] == [3, 2]


def test_the_page_tells_of_failures_and_is_not_itself_checked(shell):
    shell.speak_english()
    shell.write("a.md", "봄이 또 됬다.\n")
    page = shell.check("a.md", "a&b.md", "--format", "html").out
    assert '<html lang="en">' in page and "1 file failed" in page and "a&amp;b.md: no such" in page
    shell.write("report.html", page)
    assert shell.paths(".") == ["a.md"]
