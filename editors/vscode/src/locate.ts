// Finds the eojeol-ls executable.
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { foreignPlatform, mayBeEmulated } from "./platform";

const WINDOWS = process.platform === "win32";
const SERVER = "eojeol-ls";

/**
 * The configured path if there is one; otherwise a virtual environment in one of `folders`, the server that
 * came in the extension if it is for this platform, then PATH.
 * A relative path counts from `folders` only, so with none given a workspace has no say.
 */
export function locateServer(configured: string, folders: string[], extensionFolder: string): string | undefined {
  const places = configured ? configuredPlaces(configured, folders) : usualPlaces(folders, extensionFolder);
  return places.flatMap((place) => (WINDOWS ? [place, `${place}.exe`] : [place])).find(isExecutable);
}

function configuredPlaces(configured: string, folders: string[]): string[] {
  const expanded = configured.replace(/^~(?=[/\\])/, homedir()).replace(/^\$\{workspaceFolder\}/, ".");
  if (path.isAbsolute(expanded)) {
    return [expanded];
  }
  const isBareName = path.basename(expanded) === expanded;
  return (isBareName ? searchPath() : folders).map((folder) => path.join(folder, expanded));
}

function usualPlaces(folders: string[], extensionFolder: string): string[] {
  const environments = folders.flatMap((folder) =>
    [".venv", "venv"].map((name) => path.join(folder, name, WINDOWS ? "Scripts" : "bin")),
  );
  const [bundled, foreign] = [path.join(extensionFolder, "server"), foreignPlatform(extensionFolder)];
  const others = foreign ? [...searchPath(), ...(mayBeEmulated(foreign) ? [bundled] : [])] : [bundled, ...searchPath()];
  return [...environments, ...others].map((folder) => path.join(folder, SERVER));
}

function searchPath(): string[] {
  // pipx and uv install into ~/.local/bin, which an editor started from the desktop may not have on PATH.
  const folders = [...(process.env.PATH ?? "").split(path.delimiter), path.join(homedir(), ".local", "bin")];
  return folders.filter((folder) => path.isAbsolute(folder));
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
