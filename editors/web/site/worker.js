// Starts Python, lays the engine into its file system, and passes the page's jobs to it.

import { filesIn, Parts } from "./parts.js";
import { loadPyodide } from "./pyodide.js";

/** @typedef {import("./pyodide.js").PyodideInterface} Pyodide */
/** @typedef {import("./parts.js").Part} Part */

/** The personal folder, which IndexedDB keeps. */
const PERSONAL = "/eojeol-personal";
const ABOUT_WORDS = /^\{"job":"(words|add|remove)"/;

const engine = start();
let queue = engine.then(
  () => postMessage({ loading: null }),
  (error) => {
    console.error(error);
    postMessage({ failed: true });
  },
);

self.onmessage = ({ data }) => {
  queue = queue
    .then(() => answer(data).catch((error) => JSON.stringify({ fault: error.type ?? error.name })))
    .then(postMessage);
};

/** @param {string} job */
async function answer(job) {
  const { pyodide, do_job } = await engine;
  if (!ABOUT_WORDS.test(job)) return do_job(job);
  // Another tab may have added a word.
  await synchronize(pyodide, "load");
  const reply = do_job(job);
  await synchronize(pyodide, "save");
  return reply;
}

async function start() {
  /** @type {Part[]} The first is Python itself, in gzip. The others are in xz, which only Python can unpack. */
  const all = await (await fetch("parts.json")).json();
  const parts = new Parts((share) =>
    postMessage({ loading: share < 1 ? { name: "downloading", share } : { name: "starting" } }),
  );
  const [runtime, ...rest] = all;
  const python = parts.get(runtime, gunzip).then((buffer) => startPython(filesIn(runtime, buffer)));
  await Promise.all(
    rest.map(async (part) => {
      const buffer = await parts.get(part, async (packed) => unxz(await python, packed));
      install(await python, filesIn(part, buffer));
    }),
  );
  const pyodide = await python;
  pyodide.FS.mkdirTree(PERSONAL);
  pyodide.FS.mount(/** @type {any} */ (pyodide.FS).filesystems.IDBFS, {}, PERSONAL);
  // Where the browser keeps nothing, checking still works.
  await synchronize(pyodide, "load").catch(() => {});
  parts.keepOnly(all);
  return { pyodide, do_job: pyodide.pyimport("in_browser").do_job };
}

/** @param {Map<string, Uint8Array<ArrayBuffer>>} files */
async function startPython(files) {
  // Pyodide takes its files by address only.
  const fromNetwork = fetch;
  globalThis.fetch = async (address, options) => {
    const file = files.get(`${address}`.replace(/.*\//, ""));
    return file
      ? new Response(file, { headers: { "Content-Type": "application/wasm" } })
      : fromNetwork(address, options);
  };
  const script = new Blob([files.get("pyodide.asm.mjs") ?? ""], { type: "text/javascript" });
  return loadPyodide({
    indexURL: new URL(".", location.href).href,
    createPyodideModule: (await import(URL.createObjectURL(script))).default,
    // The docstrings were left out, and NumPy must know that.
    env: { XDG_CONFIG_HOME: PERSONAL, EOJEOL_NO_CACHE: "1", PYTHONOPTIMIZE: "2" },
  });
}

/**
 * @param {Pyodide} pyodide
 * @param {Map<string, Uint8Array>} files
 */
function install({ FS }, files) {
  for (const [path, bytes] of files) {
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, bytes, /** @type {object} */ ({ canOwn: true }));
  }
}

/** @param {Blob} packed */
function gunzip(packed) {
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

/**
 * @param {Pyodide} pyodide
 * @param {Blob} packed
 */
async function unxz(pyodide, packed) {
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const unpacked = pyodide.runPython("import lzma; lambda packed: lzma.decompress(packed.to_bytes())")(bytes);
  const blob = new Blob([unpacked.toJs()]);
  unpacked.destroy();
  return blob;
}

/**
 * @param {Pyodide} pyodide
 * @param {"load" | "save"} direction
 */
function synchronize({ FS }, direction) {
  return new Promise((resolve, reject) =>
    FS.syncfs(direction === "load", (/** @type {unknown} */ error) =>
      error ? reject(error) : resolve(null),
    ),
  );
}
