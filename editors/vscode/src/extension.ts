// Starts eojeol-ls and keeps it running. Every check and every action is the server's own.
import { homedir } from "node:os";
import { commands, l10n, languages, window, workspace } from "vscode";
import type { ExtensionContext, LogOutputChannel, TextDocument } from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";
import { locateServer } from "./locate";
import { Status } from "./status";

// Old revisions (git:) and output panes are left alone: nobody can mend them.
const SCHEMES = ["file", "untitled", "vscode-scm", "vscode-notebook-cell"];
const INSTALL_COMMAND = "pipx install .";

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  const output = window.createOutputChannel("eojeol", { log: true });
  const status = new Status(isChecked);
  // One restart at a time, or two servers would register the same commands.
  let lastRestart = Promise.resolve();
  const restart = () => (lastRestart = lastRestart.then(deactivate).then(() => start(output, status)));

  context.subscriptions.push(
    output,
    status,
    commands.registerCommand("eojeol.restart", restart),
    commands.registerCommand("eojeol.openWorkspaceDictionary", () => openDictionary("workspace")),
    commands.registerCommand("eojeol.openPersonalDictionary", () => openDictionary("personal")),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("eojeol.path") || event.affectsConfiguration("eojeol.languageIds")) {
        void restart();
      }
    }),
  );
  void restart();
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  // A server that has crashed cannot be shut down politely, and need not be.
  await stopping?.dispose().catch(() => undefined);
}

async function start(output: LogOutputChannel, status: Status): Promise<void> {
  // In an untrusted workspace VS Code withholds the workspace's value of this setting.
  const configured = workspace.getConfiguration("eojeol").get<string | null>("path") ?? "";
  const trustedFolders = workspace.isTrusted ? (workspace.workspaceFolders ?? []) : [];
  const command = locateServer(configured, trustedFolders.map((folder) => folder.uri.fsPath));
  if (!command) {
    status.setState("stopped");
    void explainMissingServer(configured);
    return;
  }

  output.info(`Starting ${command}`);
  client = new LanguageClient(
    "eojeol",
    { command, options: { cwd: homedir() } },
    {
      documentSelector: documentSelector(),
      notebookDocumentOptions: { filterCells: (_, cells) => cells.filter((cell) => isChecked(cell.document)) },
      synchronize: { configurationSection: "eojeol" },
      outputChannel: output,
    },
  );
  client.onDidChangeState(({ newState }) =>
    status.setState(newState === State.Running ? "running" : newState === State.Starting ? "starting" : "stopped"),
  );
  // The client shows the cause of a failed start itself.
  await client.start().catch(() => status.setState("stopped"));
}

function documentSelector(): { scheme: string; language: string }[] {
  const languageIds = workspace.getConfiguration("eojeol").get<string[]>("languageIds", []);
  return SCHEMES.flatMap((scheme) => languageIds.map((language) => ({ scheme, language })));
}

function isChecked(document: TextDocument): boolean {
  return languages.match(documentSelector(), document) > 0;
}

async function openDictionary(scope: "workspace" | "personal"): Promise<void> {
  if (!client?.isRunning()) {
    await window.showWarningMessage(l10n.t("eojeol-ls is not running."));
    return;
  }
  const uri = window.activeTextEditor?.document.uri ?? workspace.workspaceFolders?.[0]?.uri;
  await commands.executeCommand("eojeol.openDictionary", uri?.toString() ?? "", scope);
}

async function explainMissingServer(configured: string): Promise<void> {
  const message = configured
    ? l10n.t("The setting eojeol.path names {0}, which is not an executable file.", configured)
    : l10n.t('eojeol-ls was not found. Run "{0}" in a clone of eojeol, or set eojeol.path.', INSTALL_COMMAND);
  const [retry, settings] = [l10n.t("Try Again"), l10n.t("Open Settings")];
  const choice = await window.showErrorMessage(message, retry, settings);
  if (choice === retry) {
    await commands.executeCommand("eojeol.restart");
  } else if (choice === settings) {
    await commands.executeCommand("workbench.action.openSettings", "eojeol.path");
  }
}
