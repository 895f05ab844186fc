// release/site.py puts Pyodide's loader beside the worker, and gives offline.js these two constants.

export * from "pyodide";

declare global {
  const VERSION: string;
  const FILES: string[];
}
