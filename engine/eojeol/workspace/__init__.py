"""A user's own files: documents in any encoding, nouns and settings."""

from eojeol.workspace.folders import noun_file_for, personal_folder, personal_noun_file
from eojeol.workspace.nouns import add_nouns, parse_nouns
from eojeol.workspace.resolver import Resolver, language_for
from eojeol.workspace.settings import Settings, parse_settings
from eojeol.workspace.textfile import SIZE_LIMIT, BinaryFileError, FileError, TextFile, read_text
from eojeol.workspace.workspace import Workspace

__all__ = [
    "SIZE_LIMIT",
    "BinaryFileError",
    "FileError",
    "Resolver",
    "Settings",
    "TextFile",
    "Workspace",
    "add_nouns",
    "language_for",
    "noun_file_for",
    "parse_nouns",
    "parse_settings",
    "personal_folder",
    "personal_noun_file",
    "read_text",
]
