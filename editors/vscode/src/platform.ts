// VS Code installs a .vsix file of any platform without a word, so the extension must tell for itself.
import { existsSync, readFileSync } from "node:fs";
import * as path from "node:path";

/** As .vsix files are named. Alpine has no glibc, and so is a platform of its own. */
export const THIS_PLATFORM = `${existsSync("/etc/alpine-release") ? "alpine" : process.platform}-${process.arch}`;

/** The platform of the server that came in the extension, if there is one and it is not this platform. */
export function foreignPlatform(extensionFolder: string): string | undefined {
  const file = path.join(extensionFolder, "server", "platform.txt");
  const platform = existsSync(file) ? readFileSync(file, "utf8").trim() : THIS_PLATFORM;
  return platform === THIS_PLATFORM ? undefined : platform;
}

/** Windows and macOS can run a program for the other processor. */
export function mayBeEmulated(platform: string): boolean {
  return process.platform !== "linux" && platform.startsWith(`${process.platform}-`);
}
