"""The commands beside `check` follow the user's nouns and language too."""


def test_analyze_and_generate_know_the_users_words(shell):
    shell.write(".eojeol/nouns.txt", "나는고양이\n")
    shell.write(".eojeol/overlay.txt", "+ 뷁럽 VA-ㅂ\n")
    shell.write("more.nouns", "퀘르밍토-\n")
    done = shell.run("eojeol", "analyze", "--nouns", "more.nouns", stdin="나는고양이를 뷁러운 퀘르밍토했다")
    analyses = [line.split("\t")[1] for line in done.out.split("\n") if line]
    assert [analysis.partition("/")[0] for analysis in analyses] == ["나는고양이", "뷁럽", "퀘르밍토"]
    generated = shell.run("eojeol", "generate", "--nouns", "more.nouns", stdin=done.out).out
    assert [line.split("\t")[0] for line in generated.splitlines()[:3]] == [
        "나는고양이를",
        "뷁러운",
        "퀘르밍토했다",
    ]


def test_the_servers_help_is_in_the_users_language(shell):
    assert "언어 서버" in shell.run("eojeol-ls", "--help").out
    shell.speak_english()
    assert "language server" in shell.run("eojeol-ls", "--help").out
