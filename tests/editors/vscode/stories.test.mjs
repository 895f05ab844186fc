import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, findOnPath, startVSCode } from "./workbench.mjs";

const ESSAY = `# 우리말 바로 쓰기

드디어 문서를 배포할 준비가 다 됬다.
어제 빌린 책를 오늘 아침에 다 읽었다.
\`코드 안의 됬다\`는 검사하지 않는다.

저마다 가진 슬기 를 한데 모아 글을 다듬는다.
`;
const BUNDLED_SERVER = /extensions\/eojeol\.eojeol-[^/]+\/server\/eojeol-ls$/;
/** Runs the server, and notes each start in a log beside itself. */
const LOGGING_SERVER = `#!/bin/sh\necho started >>"$0.log"\nexec "${findOnPath("eojeol-ls")}"\n`;

test("with no Python, a writer merges a word, adds a noun and saves", async (t) => {
  const code = await startVSCode(t, {
    files: { "essay.md": ESSAY },
    settings: { "editor.codeActionsOnSave": { "source.fixAll.eojeol": "explicit" } },
  });
  const { keyboard } = code.page;
  await code.open("essay.md");
  await code.squiggles("warning", 3);
  await code.status("eojeol 3");

  assert.match(code.startedServers().join(), BUNDLED_SERVER);

  const merge = await code.quickFix("warning", "고치기: 슬기를");
  await code.keepPicture("vscode");
  await code.choose(merge);
  await code.page.locator(".view-line", { hasText: "가진 슬기를 한데" }).waitFor();
  await code.squiggles("warning", 2);
  await code.status("eojeol 2");

  await keyboard.press("Control+End");
  await keyboard.insertText("뷁쀍퉭스에서 만납시다.");
  await code.squiggles("hint", 1);
  await code.choose(await code.quickFix("hint", "작업 영역 사전에 추가: 뷁쀍퉭스"));
  await code.squiggles("hint", 0);
  assert.equal(code.read(".eojeol/nouns.txt"), "뷁쀍퉭스\n");

  await keyboard.press("Control+End");
  await keyboard.insertText(" 누구나 할수있다.");
  await code.status("eojeol 3");
  await keyboard.press("Control+s");
  await eventually("the file is saved", () => code.read("essay.md").includes("만납시다"));
  assert.match(code.read("essay.md"), /`코드 안의 됬다`.*가진 슬기를 한데.*\n뷁쀍퉭스에서 만납시다\. 누구나 할 수 있다\.$/s);

  await code.runCommand("eojeol: Open Workspace Dictionary");
  await code.page.locator(".tab.active", { hasText: "nouns.txt" }).waitFor();
});

test("the workspace's venv, its settings, a restart and a notebook", async (t) => {
  const cell = { cell_type: "code", metadata: {}, outputs: [], source: ["됬다 = 1  # 뷁쀍퉭스에서 책를 읽는다"] };
  const notebook = { nbformat: 4, nbformat_minor: 4, metadata: { language_info: { name: "python" } }, cells: [cell] };
  const code = await startVSCode(t, {
    files: {
      "essay.md": ESSAY,
      "study.ipynb": JSON.stringify(notebook),
      ".venv/bin/eojeol-ls": LOGGING_SERVER,
      ".vscode/settings.json": JSON.stringify({ "eojeol.language": "en", "eojeol.severity": { particle: "info" } }),
    },
  });
  await code.open("essay.md");
  await code.squiggles("info", 1);
  await code.runCommand("eojeol: Restart Server");
  await eventually("the server has restarted", () => code.read(".venv/bin/eojeol-ls.log") === "started\nstarted\n");
  await code.status("eojeol 3");

  await code.open("study.ipynb");
  await code.squiggles("hint", 1);
  await code.choose(await code.quickFix("hint", "Add 뷁쀍퉭스 to the workspace dictionary"));
  await code.squiggles("hint", 0);
  assert.equal(code.read(".eojeol/nouns.txt"), "뷁쀍퉭스\n");
  await code.page.keyboard.press("End");
  await code.page.keyboard.insertText(". 이제 됬다.");
  await code.squiggles("warning", 1);
  await code.choose(await code.quickFix("warning", "Change to 됐다"));
  await code.page.locator(".view-line", { hasText: /^됬다.*이제\s됐다\.$/ }).waitFor();
  await code.status("eojeol 1");
});

test("an untrusted workspace cannot choose the executable", async (t) => {
  const code = await startVSCode(t, {
    trusted: false,
    files: {
      "essay.md": ESSAY,
      ".venv/bin/eojeol-ls": LOGGING_SERVER,
      "tools/server": LOGGING_SERVER,
      ".vscode/settings.json": JSON.stringify({ "eojeol.path": "tools/server" }),
    },
  });
  await code.open("essay.md");
  await code.squiggles("warning", 3);
  assert.match(code.startedServers().join(), BUNDLED_SERVER);
  assert.equal(code.read(".venv/bin/eojeol-ls.log"), undefined);
  assert.equal(code.read("tools/server.log"), undefined);

  await code.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).click();
  await code.page.locator(".workspace-trust-editor").waitFor();
  await code.page.keyboard.press("Control+Enter");
  await eventually("the trusted workspace's choice has started", () => code.read("tools/server.log") === "started\n");
});

test("a .vsix of another platform says so, and takes an installed server", async (t) => {
  const code = await startVSCode(t, { files: { "essay.md": ESSAY }, builtFor: "darwin-arm64" });
  await code.open("essay.md");
  const toast = code.page.locator(".notification-toast", { hasText: /is for darwin-arm64.*the \.vsix for linux-/ });
  await toast.waitFor();
  assert.deepEqual(code.startedServers(), []);

  code.write("../.local/bin/eojeol-ls", LOGGING_SERVER);
  await toast.getByRole("button", { name: "Try Again" }).click();
  await code.squiggles("warning", 3);
  assert.equal(code.read("../.local/bin/eojeol-ls.log"), "started\n");
});

test("nothing starts or shows until a document has Hangul", async (t) => {
  const code = await startVSCode(t, { files: { "english.md": "Plain English.\n", "other.md": "More of it.\n" } });
  const item = code.page.locator('[id="eojeol.eojeol.findings"]');
  await code.open("english.md");
  await code.activated();
  await code.page.keyboard.insertText("Still English. ");
  await code.page.keyboard.press("Control+s");
  await eventually("the file is saved", () => code.read("english.md").includes("Still"));
  await code.page.waitForTimeout(2000);
  assert.deepEqual([code.startedServers(), await item.count()], [[], 0]);

  await code.page.keyboard.insertText("누구나 할수있다. ");
  await code.status("eojeol 1");
  await code.runCommand("eojeol: Apply Every Certain Fix");
  await code.page.locator(".view-line", { hasText: /할\s수\s있다/ }).waitFor();
  await code.open("other.md");
  await item.waitFor({ state: "hidden" });
});

test("a pack starts the server with no Hangul, and a wrong path is named", async (t) => {
  const code = await startVSCode(t, {
    files: {
      "kana.md": "とーきょー\n",
      ".eojeol/config.toml": 'packs = ["kana-hangul"]\n',
      ".vscode/settings.json": JSON.stringify({ "eojeol.path": "/no/such/server" }),
    },
  });
  await code.open("kana.md");
  await code.page.locator(".notification-toast", { hasText: "eojeol.path names /no/such/server" }).waitFor();
});

test("a newcomer reads the page, and follows the walkthrough to a rule's explanation", async (t) => {
  const code = await startVSCode(t, { files: { "empty.md": "" } });
  await code.page.setViewportSize({ width: 1280, height: 720 });
  await code.page.getByRole("treeitem", { name: "empty.md" }).waitFor();
  await code.page.locator(".activitybar .codicon-extensions-view-icon").click();
  await code.page.locator(".extension-list-item", { hasText: "eojeol" }).click();
  await code.inWebview('h2:text-is("English")');
  await code.keepPicture("page");

  await code.runCommand("Welcome: Open Walkthrough");
  await code.page.locator(".quick-input-list .monaco-list-row", { hasText: "Get Started with eojeol" }).click();
  const button = code.page.locator(".getting-started-step .monaco-button", { hasText: "Open a Sample" });
  await button.waitFor();
  const picture = code.page.locator(".getting-started-media img");
  await eventually("the picture shows", () => picture.evaluate((image) => image.naturalWidth > 0));
  await code.keepPicture("walkthrough");
  await button.click();
  await code.page.locator(".squiggly-warning").first().waitFor();
  await code.runCommand("View: Toggle Maximize Editor Group");

  const hover = await code.hover("warning", "추천");
  await code.keepPicture("hover");
  await hover.locator("a.code-link").first().click();
  await code.page.locator(".tab.active", { hasText: /^[a-z-]+(\.\w+)?\.md/ }).waitFor();
  await code.keepPicture("rule");
});
