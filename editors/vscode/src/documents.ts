// Which documents are checked.
import { languages, workspace } from "vscode";
import type { TextDocument } from "vscode";

// Old revisions (git:) and output panes are left alone: nobody can mend them.
const SCHEMES = ["file", "untitled", "vscode-scm", "vscode-notebook-cell"];

export function documentSelector(): { scheme: string; language: string }[] {
  const languageIds = workspace.getConfiguration("eojeol").get<string[]>("languageIds", []);
  return SCHEMES.flatMap((scheme) => languageIds.map((language) => ({ scheme, language })));
}

export function isChecked(document: TextDocument): boolean {
  return languages.match(documentSelector(), document) > 0;
}
