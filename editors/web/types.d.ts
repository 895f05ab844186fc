// The shapes that the page's scripts share, and the jobs of server/eojeol_web/jobs/service.py.

/** Offsets count UTF-16 units. */
interface Span {
  start: number;
  end: number;
}

interface Edit extends Span {
  text: string;
  reason?: string;
}

/** A span of the present text that differs from the original. */
interface Change extends Span {
  original: string;
  reason?: string;
}

type Kind = "spelling" | "spacing" | "grammar" | "style" | "hint";

interface Word {
  kind: "noun" | "allow";
  text: string;
}

/** All of a finding but its place. Findings that are alike share one. */
interface Note {
  length: number;
  code: string;
  rule: string;
  hint: boolean;
  certain: boolean;
  message: string;
  marked: string;
  /** Each as a reader sees it, and as it is written, with any markup. */
  suggestions: { shown: string; text: string }[];
  word: Word | null;
  explanation: string;
  examples: [wrong: string, right: string][];
}

interface Finding extends Span {
  note: Note;
}

interface OpenFile {
  id: string;
  name: string;
  /** In base64. */
  data: string;
  syntax: string;
  copy: "text" | "revised" | "tracked" | "plain";
}

interface DraftState {
  text: string;
  file: OpenFile | null;
  /** Null until the first fix. */
  changes: Change[] | null;
  ignored: Span[];
}

interface Preferences {
  language?: string;
  preset?: string;
}

interface Work {
  name: "checking" | "reading" | "writing" | "downloading" | "starting";
  /** From 0 to 1, where that is known. */
  share?: number;
}

interface Checked {
  /** The engine no longer has the text, and nothing else is set. */
  lost?: true;
  /** A start and the number of a note, for each finding. */
  marks: number[];
  /** Those that no answer has had since the text was opened. */
  notes: Record<number, Note>;
  /** Null once the whole text is checked. */
  progress: number | null;
}

interface Jobs {
  settings: { request: object; answer: Required<Preferences> & { problems: string[] } };
  open: { request: { draft: string; text: string; syntax: string; name?: string }; answer: Checked };
  check: { request: { draft: string; edits: Edit[]; length: number; focus: number }; answer: Checked };
  fixable: { request: { draft: string; starts: number[] }; answer: { starts?: number[] } };
  close: { request: { draft: string }; answer: object };
  words: { request: object; answer: { words: Word[] } };
  add: { request: { word: Word }; answer: { words: Word[] } };
  remove: Jobs["add"];
  read: {
    request: Pick<OpenFile, "name" | "data">;
    answer: Pick<OpenFile, "syntax" | "copy"> & { text: string };
  };
  revise: {
    request: Pick<OpenFile, "name" | "data"> & { changes: Edit[] };
    answer: Pick<OpenFile, "name" | "data"> & { skipped: number };
  };
}

/** Instead of an answer: the engine is gone, it has a fault, or the writer can mend something. */
interface Failure {
  stopped?: true;
  fault?: string;
  error?: string;
}

// What each back end exports.
type Place = "server" | "browser";
type Send = (job: { job: keyof Jobs }) => Promise<Failure>;
type WatchLoading = (listener: (work: Work | null) => void) => void;
