def test_nouns_go_to_the_top_of_the_checkout_once(shell):
    (shell.folder / ".git").mkdir()
    shell.write("docs/new.txt", "도커\r\n뷁쀍퉭스-\r\n도커\r\n".encode("utf-16"))
    assert "2개 추가, 1개는 이미 있음" in shell.run("addnoun", "new.txt", cwd="docs").out
    assert "0개 추가" in shell.run("addnoun", stdin="뷁쀍퉭스").out
    assert shell.read(".eojeol/nouns.txt") == "도커\n뷁쀍퉭스-\n"
    assert shell.findings(stdin="뷁쀍퉭스를 뷁쀍퉭스했다") == []


def test_a_bad_line_is_reported_and_the_rest_go_to_the_personal_dictionary(shell):
    done = shell.run("addnoun", "--personal", stdin="도커\n가,나\n")
    assert done.returncode == 2 and "<stdin>:2: " in done.err
    assert (shell.personal / "nouns.txt").read_text(encoding="utf-8") == "도커\n"
    assert not (shell.folder / ".eojeol").exists()
