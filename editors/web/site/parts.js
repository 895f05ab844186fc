// The large downloads. Each is unpacked once, and kept so in the browser's cache.

/**
 * As release/site.py writes it into parts.json. A part is some files, one after another.
 * @typedef {{url: string, size: number, files: [path: string, size: number][]}} Part
 */

const CACHE = `eojeol parts ${new URL(".", location.href).pathname}`;

export class Parts {
  #expected = 0;
  #received = 0;
  #listener;
  /** @type {Promise<Cache | undefined>} */
  #cache = Promise.resolve(globalThis.caches?.open(CACHE)).catch(() => undefined);

  /** @param {(share: number) => void} listener Hears how much of the download is done. */
  constructor(listener) {
    this.#listener = listener;
  }

  /**
   * @param {Part} part
   * @param {(packed: Blob) => Promise<Blob>} unpack
   */
  async get(part, unpack) {
    const cache = await this.#cache;
    const kept = await cache?.match(part.url);
    if (kept) return kept.arrayBuffer();
    const unpacked = await unpack(await this.#download(part));
    // With no room for it, the next visit downloads it again.
    await cache?.put(part.url, new Response(unpacked)).catch(() => {});
    return unpacked.arrayBuffer();
  }

  /**
   * Frees the room of an earlier version's parts.
   * @param {Part[]} parts
   */
  async keepOnly(parts) {
    const cache = await this.#cache;
    for (const request of (await cache?.keys()) ?? []) {
      if (!parts.some((part) => request.url.endsWith(part.url))) await cache?.delete(request);
    }
  }

  /** @param {Part} part */
  async #download({ url, size }) {
    this.#expected += size;
    const response = await fetch(url, { cache: "no-store" });
    if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
    const counter = new TransformStream({
      transform: (chunk, next) => {
        this.#received += chunk.length;
        this.#listener(this.#received / this.#expected);
        next.enqueue(chunk);
      },
    });
    return new Response(response.body?.pipeThrough(counter)).blob();
  }
}

/**
 * @param {Part} part
 * @param {ArrayBuffer} buffer
 */
export function filesIn(part, buffer) {
  let end = 0;
  return new Map(
    part.files.map(([path, size]) => {
      end += size;
      return [path, new Uint8Array(buffer, end - size, size)];
    }),
  );
}
