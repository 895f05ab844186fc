// Starts and stops eojeol-ls. Every check and every action is the server's own.
import { homedir } from "node:os";
import { commands, l10n, window, workspace } from "vscode";
import type { LogOutputChannel } from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";
import { documentSelector, isChecked } from "./documents";
import { locateServer } from "./locate";
import { foreignPlatform, THIS_PLATFORM } from "./platform";
import type { Status } from "./status";

const INSTALL_COMMAND = "pipx install .";

export class Server {
  private client: LanguageClient | undefined;
  private output: LogOutputChannel | undefined;
  private lastStart: Promise<void> | undefined;

  constructor(
    private readonly extensionFolder: string,
    private readonly status: Status,
  ) {}

  /** Whether anything has asked for the server yet. */
  get isWanted(): boolean {
    return this.lastStart !== undefined;
  }

  restart(): Promise<void> {
    // One at a time, or two servers would register the same commands.
    const previous = this.lastStart ?? Promise.resolve();
    return (this.lastStart = previous.then(() => this.stop()).then(() => this.start()));
  }

  /** Runs one of the server's commands, and starts the server if nothing has yet. */
  async execute(command: string, ...parameters: unknown[]): Promise<void> {
    await (this.lastStart ?? this.restart());
    if (this.client?.isRunning()) {
      await commands.executeCommand(command, ...parameters);
    } else {
      await window.showWarningMessage(l10n.t("eojeol-ls is not running."));
    }
  }

  async dispose(): Promise<void> {
    await this.stop();
    this.output?.dispose();
  }

  private async stop(): Promise<void> {
    const stopping = this.client;
    this.client = undefined;
    // A server that has crashed cannot be shut down politely, and need not be.
    await stopping?.dispose().catch(() => undefined);
  }

  private async start(): Promise<void> {
    // In an untrusted workspace VS Code withholds the workspace's value of this setting.
    const configured = workspace.getConfiguration("eojeol").get<string | null>("path") ?? "";
    const trustedFolders = workspace.isTrusted ? (workspace.workspaceFolders ?? []) : [];
    const command = locateServer(configured, trustedFolders.map((folder) => folder.uri.fsPath), this.extensionFolder);
    const foreign = foreignPlatform(this.extensionFolder);
    if (!command) {
      this.status.setState("stopped");
      void explainMissingServer(whyMissing(configured, foreign));
      return;
    }

    this.output ??= window.createOutputChannel("eojeol", { log: true });
    if (foreign) {
      this.output.warn(`This .vsix is for ${foreign}, not for ${THIS_PLATFORM}.`);
    }
    this.output.info(`Starting ${command}`);
    this.client = new LanguageClient(
      "eojeol",
      { command, options: { cwd: homedir() } },
      {
        documentSelector: documentSelector(),
        notebookDocumentOptions: { filterCells: (_, cells) => cells.filter((cell) => isChecked(cell.document)) },
        synchronize: { configurationSection: "eojeol" },
        outputChannel: this.output,
      },
    );
    this.client.onDidChangeState(({ newState }) =>
      this.status.setState(
        newState === State.Running ? "running" : newState === State.Starting ? "starting" : "stopped",
      ),
    );
    // The client shows the cause of a failed start itself.
    await this.client.start().catch(() => this.status.setState("stopped"));
  }
}

function whyMissing(configured: string, foreign: string | undefined): string {
  if (configured) {
    return l10n.t("The setting eojeol.path names {0}, which is not an executable file.", configured);
  }
  if (foreign) {
    return l10n.t(
      "This .vsix is for {0}, and eojeol-ls is not on PATH. Install the .vsix for {1}, or set eojeol.path.",
      foreign,
      THIS_PLATFORM,
    );
  }
  return l10n.t(
    'eojeol-ls was not found. Install the .vsix for this platform, run "{0}" in a clone of eojeol, or set eojeol.path.',
    INSTALL_COMMAND,
  );
}

async function explainMissingServer(message: string): Promise<void> {
  const [retry, settings] = [l10n.t("Try Again"), l10n.t("Open Settings")];
  const choice = await window.showErrorMessage(message, retry, settings);
  if (choice === retry) {
    await commands.executeCommand("eojeol.restart");
  } else if (choice === settings) {
    await commands.executeCommand("workbench.action.openSettings", "eojeol.path");
  }
}
