"""The syntaxes: the files and editor languages each is for, its scanner, and how it writes a comment."""

import os
from importlib import import_module
from typing import NamedTuple

from eojeol.errors import EojeolError
from eojeol.prose.block import Scanner


class Syntax(NamedTuple):
    scanner: str
    """A module of this package, and the function in it if that is not `scan`."""
    comment: str
    """A comment, with {} for its text."""
    files: str
    """Extensions, and whole file names."""
    language_ids: str = ""
    """What editors call it, apart from its own name."""


SYNTAXES = {
    "markdown": Syntax(
        "markdown", "<!-- {} -->", ".md .markdown .mdown .mkd .qmd .rmd", "gfm rmd quarto pandoc"
    ),
    "mdx": Syntax("markdown.scan_mdx", "{{/* {} */}}", ".mdx", "markdown.mdx"),
    "text": Syntax("text", "", ".txt .text readme changelog notice", "plaintext plain"),
    "unknown": Syntax("text.scan_unknown", "", ""),
    "commit": Syntax(
        "text.scan_commit",
        "# {}",
        "commit_editmsg merge_msg squash_msg tag_editmsg",
        "git-commit gitcommit scminput",
    ),
    "rst": Syntax("rst", ".. {}", ".rst .rest", "restructuredtext"),
    "latex": Syntax("latex", "% {}", ".tex .ltx", "tex plaintex"),
    "html": Syntax("html", "<!-- {} -->", ".html .htm .xhtml .vue .svelte", "xhtml mhtml vue svelte"),
    "roff": Syntax("roff", '.\\" {}', ".roff .tr .ms .me .mm .man .1 .5 .7 .8", "nroff groff troff"),
    "notebook": Syntax("notebook", "", ".ipynb"),
    "yaml": Syntax("yaml", "# {}", ".yaml .yml", "dockercompose github-actions-workflow"),
    "json": Syntax("code", "", ".json .jsonc .json5 .arb", "jsonc json5"),
    "toml": Syntax("code", "# {}", ".toml"),
    "python": Syntax("code", "# {}", ".py .pyi .pyw"),
    "javascript": Syntax("code", "// {}", ".js .mjs .cjs .jsx", "javascriptreact js jsx"),
    "typescript": Syntax("code", "// {}", ".ts .mts .cts .tsx", "typescriptreact tsx"),
    "java": Syntax("code", "// {}", ".java"),
    "kotlin": Syntax("code", "// {}", ".kt .kts"),
    "go": Syntax("code", "// {}", ".go"),
    "rust": Syntax("code", "// {}", ".rs"),
    "c": Syntax("code", "/* {} */", ".c .h"),
    "cpp": Syntax("code", "// {}", ".cc .cpp .cxx .hh .hpp .hxx", "c++"),
    "csharp": Syntax("code", "// {}", ".cs", "cs"),
    "swift": Syntax("code", "// {}", ".swift"),
    "shell": Syntax("code", "# {}", ".sh .bash .zsh", "shellscript sh bash zsh"),
}

_BY_FILE = {file: name for name, syntax in SYNTAXES.items() for file in syntax.files.split()}
_BY_LANGUAGE_ID = {
    language_id: name
    for name, syntax in SYNTAXES.items()
    for language_id in (name, *syntax.language_ids.split())
    if name != "unknown"
}


def syntax_for(path: str | None, language_id: str | None = None) -> str | None:
    """The syntax of a document, or None if it is of no kind that we know."""
    name = os.path.basename(path or "").lower()
    by_file = _BY_FILE.get(name) or _BY_FILE.get(os.path.splitext(name)[1])
    by_language = _BY_LANGUAGE_ID.get((language_id or "").lower())
    # Editors say "plain text" of whatever they have no mode for, and "JSON" of a notebook opened as text.
    if by_language == "text" or (by_language, by_file) in (("json", "notebook"), ("markdown", "mdx")):
        return by_file or by_language
    return by_language or by_file


def scanner_for(syntax: str) -> Scanner:
    if syntax not in SYNTAXES:
        raise EojeolError(f"unknown syntax {syntax!r}; choose from {', '.join(SYNTAXES)}")
    module_name, _, function = SYNTAXES[syntax].scanner.partition(".")
    module = import_module(f"eojeol.prose.{module_name}")
    scanner: Scanner = (
        module.scanner(syntax) if module_name == "code" else getattr(module, function or "scan")
    )
    return scanner
