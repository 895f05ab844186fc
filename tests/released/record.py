"""Has the released version write stored/: what users may have on disk, and what it made of that.

Run it with that version first on PYTHONPATH. Later versions must open the result unchanged.
"""

import inspect
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import eojeol

STORED = Path(__file__).parent / "stored"
SOURCES = {
    "aspell": {
        "xx.dat": "name xx\ncharset utf-8\naffix xx\nspecial ' -*-\n",
        "xx_affix.dat": "REP 1\nREP f ph\nPFX r Y 1\nPFX r 0 re .\n"
        "SFX d Y 2\nSFX d y ied [^aeiou]y\nSFX d 0 ed [^y]\n",
        "xx.wl": "try/dr\nload/dr\nphoto\nParis\ncan't\ncafé\n",
    },
    "transducer": {"xx.att": "0\t1\tev\tev\n0\t1\tgöz\tgöz\n1\t2\t<sg>\t@0@\n1\t2\t<pl>\tler\n2\n"},
    "mecab": {
        "dicrc": "dictionary-charset = utf-8\nnode-format-yomi = %f[1]\nunk-format-yomi = %m\n"
        "eos-format-yomi = \\n\noutput-format-type = yomi\n",
        "matrix.def": "2 2\n0 0 0\n0 1 5\n1 0 5\n1 1 10\n",
        "char.def": "DEFAULT 0 1 0\nSPACE 0 1 0\n0x0020 SPACE\n",
        "unk.def": "DEFAULT,0,0,900,기호,*\nSPACE,0,0,0,공백,*\n",
        "words.csv": "東,1,1,300,명사,동\n京,1,1,300,명사,경\n東京,1,1,400,명사,도쿄\n",
    },
}
NOUNS = "즈믈랑토\n퀘르밍토-\n핀즈토 밸리움\nC#\nㄱ자\n"
EDITS = """\
insert 깃깔나 VA
insert 뷁럽 VA-ㅂ
insert 뷁베이스 NNG hada
insert 당께 EF after=plain&predicate
delete 냉장고 NNG
"""
CONFIG = """\
language = "en"
exclude = ["vendor/", "locales/*.json", "!locales/ko.json"]
packs = ["aspell"]

[severity]
missing-space = "error"
particle = "off"
"""
TEAM = {
    ".eojeol/config.toml": """\
allow = ["디렉토리"]
ignore-patterns = ['«.*?»']
unsafe-fixes = true

[rules]
doe-dwae = "error"
particle-apart = "off"
deo-naeun = "off"
confused-word = "info"

[terms]
"깃헙" = "깃허브"
""",
    "docs/옛 글.md": "일이 잘 됬다. 어제 책를 읽었다.\n\n누구나 **할수**있다.\n\n깃헙은 편하다.\n",
    "app.js": "// 준비가 다 됬다.\n",
}
COMMANDS = [
    ("dict dump aspell", ""),
    ("dict dump aspell --words", ""),
    ("dict expand aspell", "try/dr\n"),
    ("dict munch aspell", "retried\n"),
    ("analyze --pack aspell", "reloaded Café can't foto\n"),
    ("dict dump transducer", ""),
    ("generate --pack transducer", "göz<pl>\n"),
    ("analyze --pack transducer", "evler\n"),
    ("dict dump mecab", ""),
    ("convert --pack mecab", "東京と京\n"),
    ("analyze --pack mecab", "東京 x\n"),
]


def run(module, arguments, stdin="", folder=STORED):
    program = f"import sys; from eojeol.cli.{module} import main; sys.exit(main())"
    command = [sys.executable, "-c", program, *arguments]
    done = subprocess.run(
        command, input=stdin, cwd=folder, stdout=subprocess.PIPE, encoding="utf-8", check=True
    )
    return done.stdout


def parameters_of(function):
    parameters = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in parameters]


def library():
    """The parameters of all that the package exports, and None for a property."""
    found = {}
    for name in eojeol.__all__:
        thing = getattr(eojeol, name)
        if name != "EojeolError":
            found[name] = parameters_of(thing)
        for key, member in vars(thing).items() if inspect.isclass(thing) else ():
            if not key.startswith("_"):
                found[f"{name}.{key}"] = parameters_of(member) if inspect.isfunction(member) else None
    return found


def write_json(name, value):
    lines = (f"{json.dumps(key)}: {json.dumps(item, ensure_ascii=False)}" for key, item in value.items())
    (STORED / name).write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def record_team():
    """A house style and a baseline. They are made elsewhere, where the settings of stored/ do not apply."""
    with tempfile.TemporaryDirectory() as scratch:
        for name, text in TEAM.items():
            Path(scratch, name).parent.mkdir(exist_ok=True)
            Path(scratch, name).write_text(text, "utf-8")
        run("main", ["check", "--write-baseline", "."], folder=scratch)
        shutil.copytree(scratch, STORED / "team")


def main():
    record_team()
    for kind, files in SOURCES.items():
        with tempfile.TemporaryDirectory() as scratch:
            (source := Path(scratch, kind)).mkdir()
            for name, text in files.items():
                (source / name).write_text(text, "utf-8")
            run("main", ["dict", "build", str(source), "-o", kind])
    home = STORED / ".eojeol"
    home.mkdir()
    (home / "config.toml").write_text(CONFIG, "utf-8")
    (home / "nouns.txt").write_bytes("# 우리 말\r\n툼브리켄  # 이름\r\n".encode("cp949"))
    run("addnoun", [], NOUNS)
    run("dedt", [], EDITS)
    write_json("outputs.json", {line: [stdin, run("main", line.split(), stdin)] for line, stdin in COMMANDS})
    write_json("library.json", library())


if __name__ == "__main__":
    main()
