"""The syntaxes: the files and editor languages each is for, its scanner, and how it writes a comment."""

import os
from importlib import import_module
from typing import NamedTuple

from eojeol.errors import EojeolError
from eojeol.prose.block import Scanner
from eojeol.regex import regex


class DocumentSyntax(NamedTuple):
    """One way that documents are written, and how to tell it."""

    scanner: str
    """A module of this package, and the function in it if that is not `scan`."""
    comment: str
    """A comment, with {} for its text."""
    files: str
    """Extensions, and whole file names."""
    language_ids: str = ""
    """What editors call it, apart from its own name."""


SYNTAXES = {
    "markdown": DocumentSyntax(
        "markdown", "<!-- {} -->", ".md .markdown .mdown .mkd .qmd .rmd", "gfm rmd quarto pandoc"
    ),
    "mdx": DocumentSyntax("markdown.scan_mdx", "{{/* {} */}}", ".mdx", "markdown.mdx"),
    "text": DocumentSyntax("text", "", ".txt .text readme changelog notice", "plaintext plain"),
    "unknown": DocumentSyntax("text.scan_unknown", "", ""),
    "commit": DocumentSyntax(
        "text.scan_commit",
        "# {}",
        "commit_editmsg merge_msg squash_msg tag_editmsg",
        "git-commit gitcommit scminput",
    ),
    "rst": DocumentSyntax("rst", ".. {}", ".rst .rest", "restructuredtext"),
    "latex": DocumentSyntax("latex", "% {}", ".tex .ltx", "tex plaintex"),
    "html": DocumentSyntax("html", "<!-- {} -->", ".html .htm .xhtml .vue .svelte", "xhtml mhtml vue svelte"),
    "astro": DocumentSyntax("html.scan_astro", "<!-- {} -->", ".astro"),
    "roff": DocumentSyntax("roff", '.\\" {}', ".roff .tr .ms .me .mm .man .1 .5 .7 .8", "nroff groff troff"),
    "notebook": DocumentSyntax("notebook", "", ".ipynb"),
    "asciidoc": DocumentSyntax("asciidoc", "// {}", ".adoc .asciidoc .asc", "adoc asciidoctor"),
    "typst": DocumentSyntax("typst", "// {}", ".typ"),
    "org": DocumentSyntax("org", "# {}", ".org"),
    "diff": DocumentSyntax("diff", "", ".diff .patch"),
    "po": DocumentSyntax("po", "# {}", ".po .pot", "gettext pot"),
    "xml": DocumentSyntax("xml", "<!-- {} -->", ".xml .resx .resw .xlf .xliff"),
    "xml-messages": DocumentSyntax("xml.scan_messages", "<!-- {} -->", ""),
    "properties": DocumentSyntax("properties", "# {}", ".properties", "java-properties jproperties"),
    "properties-data": DocumentSyntax("properties.scan_data", "# {}", ""),
    "strings": DocumentSyntax("code", "/* {} */", ".strings"),
    "csv": DocumentSyntax("delimited.scan_csv", "", ".csv"),
    "csv-messages": DocumentSyntax("delimited.scan_csv_messages", "", ""),
    "tsv": DocumentSyntax("delimited.scan_tsv", "", ".tsv"),
    "tsv-messages": DocumentSyntax("delimited.scan_tsv_messages", "", ""),
    "srt": DocumentSyntax("subtitles.scan_srt", "", ".srt", "subrip"),
    "vtt": DocumentSyntax("subtitles.scan_vtt", "", ".vtt", "webvtt"),
    "smi": DocumentSyntax("html", "", ".smi .sami", "sami"),
    "ass": DocumentSyntax("subtitles.scan_ass", "; {}", ".ass .ssa", "ssa"),
    "yaml": DocumentSyntax("yaml", "# {}", ".yaml .yml", "dockercompose github-actions-workflow"),
    "yaml-messages": DocumentSyntax("yaml.scan_messages", "# {}", ""),
    "json": DocumentSyntax("code", "", ".json .jsonc .json5", "jsonc json5"),
    "json-messages": DocumentSyntax("code", "", ".arb"),
    "toml": DocumentSyntax("code", "# {}", ".toml"),
    "toml-messages": DocumentSyntax("code", "# {}", ""),
    "python": DocumentSyntax("code", "# {}", ".py .pyi .pyw"),
    "javascript": DocumentSyntax("code", "// {}", ".js .mjs .cjs .jsx", "javascriptreact js jsx"),
    "typescript": DocumentSyntax("code", "// {}", ".ts .mts .cts .tsx", "typescriptreact tsx"),
    "java": DocumentSyntax("code", "// {}", ".java"),
    "kotlin": DocumentSyntax("code", "// {}", ".kt .kts"),
    "go": DocumentSyntax("code", "// {}", ".go"),
    "rust": DocumentSyntax("code", "// {}", ".rs"),
    "c": DocumentSyntax("code", "/* {} */", ".c .h"),
    "cpp": DocumentSyntax("code", "// {}", ".cc .cpp .cxx .hh .hpp .hxx", "c++"),
    "csharp": DocumentSyntax("code", "// {}", ".cs", "cs"),
    "swift": DocumentSyntax("code", "// {}", ".swift"),
    "shell": DocumentSyntax("code", "# {}", ".sh .bash .zsh", "shellscript sh bash zsh"),
    "ruby": DocumentSyntax("code", "# {}", ".rb .rake .gemspec"),
    "php": DocumentSyntax("code", "// {}", ".php .phtml"),
    "dart": DocumentSyntax("code", "// {}", ".dart"),
    "lua": DocumentSyntax("code", "-- {}", ".lua"),
    "sql": DocumentSyntax("code", "-- {}", ".sql", "mysql plsql postgres"),
    "terraform": DocumentSyntax("code", "# {}", ".tf .tfvars .hcl", "hcl terraform-vars"),
    "renpy": DocumentSyntax("renpy", "# {}", ".rpy .rpym"),
}

LANGUAGE_IDS = {
    language_id: name
    for name, syntax in SYNTAXES.items()
    for language_id in (name, *syntax.language_ids.split())
    if name != "unknown" and "-" not in name
}
"""The syntax for each name that editors have for a language."""

_BY_FILE = {file: name for name, syntax in SYNTAXES.items() for file in syntax.files.split()}
_KOREAN_FILE = regex(r"(?:^|[._])ko(?:[_-]kr)?\.\w+$")
_LOCALE_FOLDERS = frozenset(("locale", "locales", "_locales", "i18n", "l10n", "lang", "translations"))
_SETTINGS_FILE = regex(r"_?(?:application|bootstrap|config|gradle|local|log|settings|mkdocs|hugo)(?![a-z])")
_TEXT_FOR_A_PROGRAM = regex(r"(?:cmakelists|robots|requirements.*)\.txt$")


def syntax_for(path: str | None, language_id: str | None = None) -> str | None:
    """The syntax of a document, or None if it is of no kind that we know."""
    *folders, name = (path or "").lower().replace("\\", "/").split("/")
    extension = os.path.splitext(name)[1]
    by_file = _BY_FILE.get(name) or _BY_FILE.get(extension)
    syntax = LANGUAGE_IDS.get((language_id or "").lower()) or by_file
    # Editors say "plain text" of whatever they have no mode for, and "JSON" of a notebook opened as text.
    if syntax == "text":
        syntax = (
            "unknown" if _TEXT_FOR_A_PROGRAM.match(name) else by_file or ("unknown" if extension else "text")
        )
    elif (syntax, by_file) in (("json", "notebook"), ("json", "json-messages"), ("markdown", "mdx")):
        syntax = by_file
    if syntax == "properties" and (_SETTINGS_FILE.match(name) or (name and by_file != syntax)):
        return "properties-data"
    if syntax in ("json", "yaml", "toml") and not _SETTINGS_FILE.match(name):
        is_catalogue = _KOREAN_FILE.search(name) or not _LOCALE_FOLDERS.isdisjoint(folders[-2:])
        return f"{syntax}-messages" if is_catalogue else syntax
    return syntax


def scanner_for(syntax: str) -> Scanner:
    if syntax not in SYNTAXES:
        raise EojeolError(f"unknown syntax {syntax!r}; choose from {', '.join(SYNTAXES)}")
    module_name, _, function = SYNTAXES[syntax].scanner.partition(".")
    module = import_module(f"eojeol.prose.formats.{module_name}")
    scanner: Scanner = (
        module.scanner(syntax) if module_name == "code" else getattr(module, function or "scan")
    )
    return scanner
