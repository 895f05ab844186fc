// The extension's commands, and the events that start the server. Until one comes, nothing runs or shows.
import { commands, Uri, ViewColumn, window, workspace } from "vscode";
import type { ExtensionContext, TextDocument, TextDocumentChangeEvent } from "vscode";
import { isChecked } from "./documents";
import { Server } from "./server";
import { Status } from "./status";
import { hasHangul, hasPacks } from "./trigger";

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const status = new Status();
  const server = (running = new Server(context.extensionPath, status));

  const onOpen = (document: TextDocument) => {
    if (!server.isWanted && isChecked(document) && (hasHangul(document.getText()) || hasPacks(document))) {
      void server.restart();
    }
  };
  const onEdit = ({ document, contentChanges }: TextDocumentChangeEvent) => {
    if (!server.isWanted && contentChanges.some(({ text }) => hasHangul(text))) {
      onOpen(document);
    }
  };
  const lookAtAll = () => workspace.textDocuments.forEach(onOpen);
  const onOtherServer = () => (server.isWanted ? void server.restart() : lookAtAll());
  const openDictionary = (scope: "workspace" | "personal") => {
    const uri = window.activeTextEditor?.document.uri ?? workspace.workspaceFolders?.[0]?.uri;
    return server.execute("eojeol.openDictionary", uri?.toString() ?? "", scope);
  };

  context.subscriptions.push(
    status,
    commands.registerCommand("eojeol.restart", () => server.restart()),
    commands.registerCommand("eojeol.openWorkspaceDictionary", () => openDictionary("workspace")),
    commands.registerCommand("eojeol.openPersonalDictionary", () => openDictionary("personal")),
    commands.registerCommand("eojeol.fixDocument", () => fixDocument(server)),
    commands.registerCommand("eojeol.openSample", () => openSample(context.extensionUri)),
    workspace.onDidOpenTextDocument(onOpen),
    workspace.onDidChangeTextDocument(onEdit),
    workspace.onDidSaveTextDocument(lookAtAll),
    workspace.onDidGrantWorkspaceTrust(onOtherServer),
    workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("eojeol.path") || event.affectsConfiguration("eojeol.languageIds")) {
        onOtherServer();
      } else if (event.affectsConfiguration("eojeol.packs")) {
        lookAtAll();
      }
    }),
  );
  lookAtAll();
}

export async function deactivate(): Promise<void> {
  await running?.dispose();
}

async function fixDocument(server: Server): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (document && isChecked(document)) {
    await server.execute("eojeol.fixAll", document.uri.toString());
  }
}

async function openSample(extension: Uri): Promise<void> {
  const sample = await workspace.fs.readFile(Uri.joinPath(extension, "walkthrough", "sample.md"));
  const document = await workspace.openTextDocument({ language: "markdown", content: new TextDecoder().decode(sample) });
  await window.showTextDocument(document, { viewColumn: ViewColumn.Beside });
}
