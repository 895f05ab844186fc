// Starts a fresh VS Code with the packed extension, and works it through a browser as a person would.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const CACHE = process.env.VSCODE_TEST_CACHE;
const { chromium } = createRequire(path.join(CACHE, "package.json"))("playwright-core");
const CODE_SERVER = path.join(CACHE, "node_modules/code-server/out/node/entry.js");
const TIMEOUT = 90_000;
const USER_SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.fontFamily": "NanumGothicCoding, monospace",
  "editor.fontSize": 17,
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** All that is on VS Code's PATH: no Python, and no eojeol. */
const TOOLS = ["cat", "env", "id", "ls", "ps", "sh", "uname"];

const installation = mkdtempSync(path.join(tmpdir(), "eojeol-확장 "));
const EXTENSIONS = path.join(installation, "extensions");
const SEARCH_PATH = path.join(installation, "bin");
process.on("exit", () => rmSync(installation, { recursive: true, force: true }));

/** Installs the .vsix, once for all the stories. */
function install(common, env) {
  if (!existsSync(SEARCH_PATH)) {
    mkdirSync(SEARCH_PATH);
    for (const tool of TOOLS.filter(findOnPath)) {
      symlinkSync(findOnPath(tool), path.join(SEARCH_PATH, tool));
    }
    execFileSync(process.execPath, [...common, "--install-extension", process.env.VSIX], { env });
  }
}

export function findOnPath(name) {
  const places = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name));
  return places.find(existsSync);
}

export async function eventually(what, condition) {
  for (const deadline = Date.now() + TIMEOUT; !(await condition()); await sleep(100)) {
    if (Date.now() > deadline) {
      throw new Error(`Timed out waiting until ${what}`);
    }
  }
}

/** Makes the installed extension say that it is for `platform`, and returns what undoes that. */
function relabel(platform) {
  const extension = readdirSync(EXTENSIONS).find((name) => name.startsWith("eojeol."));
  const file = path.join(EXTENSIONS, extension, "server/platform.txt");
  const before = readFileSync(file);
  writeFileSync(file, platform);
  return () => writeFileSync(file, before);
}

/** `files` fill the workspace; one that starts with #! is executable. */
export async function startVSCode(test, { files, settings = {}, trusted = true, builtFor }) {
  const home = mkdtempSync(path.join(tmpdir(), "eojeol-vscode-"));
  const folder = path.join(home, "notes");
  const cleanUps = [() => rmSync(home, { recursive: true, force: true, maxRetries: 5 })];
  test.after(async () => {
    for (const cleanUp of cleanUps.reverse()) {
      await cleanUp();
    }
  });
  for (const [name, text] of Object.entries(files)) {
    write(path.join(folder, name), text);
  }
  write(path.join(home, "data/User/settings.json"), JSON.stringify({ ...USER_SETTINGS, ...settings }));
  // Extensions get the environment of a login shell.
  write(path.join(home, ".profile"), 'PATH="$SEARCH_PATH"');

  const env = { HOME: home, SHELL: "/bin/sh", EXTENSIONS_GALLERY: "{}", PATH: SEARCH_PATH, SEARCH_PATH };
  const common = [CODE_SERVER, "--user-data-dir", `${home}/data`, "--extensions-dir", EXTENSIONS];
  install(common, env);
  if (builtFor) {
    cleanUps.push(relabel(builtFor));
  }
  const flags = ["--auth=none", "--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  flags.push("--disable-proxy", ...(trusted ? ["--disable-workspace-trust"] : []));
  const server = spawn(process.execPath, [...common, ...flags], { env, detached: true });
  const exited = once(server, "exit");
  cleanUps.push(() => (server.exitCode === null && process.kill(-server.pid, "SIGKILL"), exited));
  let log = "";
  for (const stream of [server.stdout, server.stderr]) {
    stream.on("data", (chunk) => (log += chunk));
  }
  const address = () => log.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0];
  await eventually("VS Code listens", address);

  const browser = await chromium.launch({ executablePath: findOnPath("chromium") });
  cleanUps.push(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 960, height: 480 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(TIMEOUT);
  cleanUps.push(async () => {
    if (!test.passed) {
      const picture = path.join(CACHE, `${test.name.replace(/\W+/g, "-")}.png`);
      await page.screenshot({ path: picture });
      test.diagnostic(`The screen at the failure: ${picture}`);
    }
  });
  await page.goto(`${address()}/?folder=${encodeURIComponent(folder)}`);
  return new Workbench(page, home, folder);
}

function write(file, text) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}

class Workbench {
  constructor(page, home, folder) {
    this.page = page;
    this.home = home;
    this.folder = folder;
  }

  /** The text of a file in the workspace, if it exists. */
  read(name) {
    const file = path.join(this.folder, name);
    return existsSync(file) ? readFileSync(file, "utf8") : undefined;
  }

  write(name, text) {
    write(path.join(this.folder, name), text);
  }

  /** The servers that this window has started, by what its log says. */
  startedServers() {
    return [...this.logs("eojeol.log").matchAll(/Starting (.*eojeol-ls|.*server)$/gm)].map((match) => match[1]);
  }

  activated() {
    const line = "_doActivateExtension eojeol.eojeol";
    return eventually("the extension is active", () => this.logs("remoteexthost.log").includes(line));
  }

  logs(name) {
    const folder = path.join(this.home, "data/logs");
    const files = readdirSync(folder, { recursive: true }).filter((file) => path.basename(file) === name);
    return files.map((file) => readFileSync(path.join(folder, file), "utf8")).join("");
  }

  async keepPicture(name) {
    if (process.env.SCREENSHOTS) {
      await sleep(1000); // Until whatever fades in has done so.
      await this.page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`) });
    }
  }

  /** Waits for an element in a page that VS Code shows in frames of its own. */
  async inWebview(selector) {
    let found;
    await eventually(`a page shows ${selector}`, async () => {
      for (const frame of this.page.frames().slice(1)) {
        found ??= (await frame.locator(selector).count().catch(() => 0)) ? frame.locator(selector) : undefined;
      }
      return found;
    });
    return found;
  }

  async open(name) {
    await this.page.getByRole("treeitem", { name, exact: true }).dblclick();
    await this.page.locator(".view-line").first().waitFor();
  }

  async runCommand(title) {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: title }).first().click();
  }

  /** Clicks the last word with such a squiggle, presses Ctrl+. and returns the menu's entry with that title. */
  async quickFix(severity, title) {
    await this.page.mouse.click(...(await this.lastSquiggle(severity)));
    const entry = this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
    // Soon after a click VS Code asks for actions on its own, which cancels a menu that is still opening.
    await sleep(1000);
    await eventually(`the menu offers ${title}`, async () => {
      await this.page.keyboard.press("Control+.");
      return entry.waitFor({ timeout: 10_000 }).then(() => true, () => false);
    });
    return entry;
  }

  /** Rests the pointer on the last word with such a squiggle, and returns the hover once it has `text`. */
  async hover(severity, text) {
    await this.page.mouse.move(...(await this.lastSquiggle(severity)), { steps: 5 });
    const hover = this.page.locator(".monaco-hover:visible", { hasText: text });
    await hover.waitFor();
    return hover;
  }

  async lastSquiggle(severity) {
    const squiggles = await this.page.locator(`.squiggly-${severity}`).all();
    const [box] = (await Promise.all(squiggles.map((each) => each.boundingBox()))).sort((a, b) => b.y - a.y);
    return [box.x + box.width / 2, box.y + box.height / 2];
  }

  async choose(entry) {
    // The menu ignores a pointer until it has moved.
    const box = await entry.boundingBox();
    await this.page.mouse.move(box.x + 40, box.y + box.height / 2, { steps: 3 });
    await entry.click();
  }

  squiggles(severity, count) {
    const squiggles = this.page.locator(`.squiggly-${severity}`);
    return eventually(`${count} ${severity} squiggles show`, async () => (await squiggles.count()) === count);
  }

  status(text) {
    return this.page.locator('[id="eojeol.eojeol.findings"]', { hasText: text }).waitFor();
  }
}
