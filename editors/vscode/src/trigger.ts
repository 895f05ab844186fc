// Tells whether a document is reason enough to start the server.
import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { workspace } from "vscode";
import type { TextDocument } from "vscode";

const HANGUL = /\p{Script=Hangul}/u;
const NAMES_A_PACK = /^\s*["']?packs["']?\s*=\s*\[(?!\s*\])/m;

export function hasHangul(text: string): boolean {
  return HANGUL.test(text);
}

/** A pack may be for another language, so where one is set, text with no Hangul is checked too. */
export function hasPacks(document: TextDocument): boolean {
  const packs = workspace.getConfiguration("eojeol", document).get<string[] | null>("packs");
  return Boolean(packs?.length) || configFiles(document).some((file) => NAMES_A_PACK.test(readOrEmpty(file)));
}

function configFiles({ uri }: TextDocument): string[] {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  const personal = XDG_CONFIG_HOME || (process.platform === "win32" && APPDATA) || path.join(homedir(), ".config");
  const nearest = uri.scheme === "untitled" ? workspace.workspaceFolders?.[0]?.uri.fsPath : path.dirname(uri.fsPath);
  const folders = upward(nearest).map((folder) => path.join(folder, ".eojeol"));
  return [path.join(personal, "eojeol"), ...folders].map((folder) => path.join(folder, "config.toml"));
}

function upward(folder: string | undefined): string[] {
  if (!folder) {
    return [];
  }
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...upward(parent)];
}

function readOrEmpty(file: string): string {
  try {
    // A workspace could make this name a link to a pipe or a device, which would never end.
    return statSync(file).isFile() ? readFileSync(file, "utf8") : "";
  } catch {
    return "";
  }
}
