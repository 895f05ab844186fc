// The status bar item: how many findings the active document has, or that the server is not running.
import { DiagnosticSeverity, Disposable, l10n, languages, StatusBarAlignment, ThemeColor, window } from "vscode";
import type { Diagnostic, TextDocument } from "vscode";
import { isChecked } from "./documents";
import { hasHangul } from "./trigger";

export type ServerState = "unwanted" | "starting" | "running" | "stopped";

export class Status implements Disposable {
  private readonly item = window.createStatusBarItem("findings", StatusBarAlignment.Right);
  private readonly subscriptions = Disposable.from(
    this.item,
    window.onDidChangeActiveTextEditor(() => this.render()),
    languages.onDidChangeDiagnostics(() => this.render()),
  );
  private state: ServerState = "unwanted";

  constructor() {
    this.item.name = "eojeol";
  }

  setState(state: ServerState): void {
    this.state = state;
    this.render();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private render(): void {
    const document = window.activeTextEditor?.document;
    if (!document || this.state === "unwanted" || !isChecked(document) || !concernsUs(document)) {
      this.item.hide();
      return;
    }
    const stopped = this.state === "stopped";
    this.item.backgroundColor = stopped ? new ThemeColor("statusBarItem.warningBackground") : undefined;
    this.item.command = stopped ? "eojeol.restart" : "workbench.actions.view.problems";
    if (this.state === "running") {
      this.renderCount(document);
    } else {
      this.item.text = stopped ? "$(circle-slash) eojeol" : "$(loading~spin) eojeol";
      this.item.tooltip = stopped ? l10n.t("eojeol-ls is not running. Click to start it.") : undefined;
    }
    this.item.show();
  }

  private renderCount(document: TextDocument): void {
    const ours = ourDiagnostics(document);
    const findings = ours.filter(({ code }) => code !== "too-many");
    const underlined = findings.filter(({ severity }) => severity !== DiagnosticSeverity.Hint).length;
    const count = findings.length < ours.length ? `${underlined}+` : `${underlined}`;
    this.item.text = underlined ? `$(warning) eojeol ${count}` : "$(check) eojeol";
    this.item.tooltip = l10n.t("Korean spelling and spacing findings in this file: {0}", count);
  }
}

function ourDiagnostics(document: TextDocument): Diagnostic[] {
  return languages.getDiagnostics(document.uri).filter(({ source }) => source === "eojeol");
}

function concernsUs(document: TextDocument): boolean {
  return ourDiagnostics(document).length > 0 || hasHangul(document.getText());
}
