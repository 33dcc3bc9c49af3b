// The WebAssembly module, whose functions are those of the C library.

/** What the statuses of `sayso.h` are called, from 1 on. */
const CODES = /** @type {const} */ (["argument", "model", "grammar", "internal"]);

/** A failure, whose message says what to do about it. */
export class SaysoError extends Error {
  name = "SaysoError";

  /**
   * @param {"argument" | "model" | "grammar" | "internal"} code
   * @param {string} message
   */
  constructor(code, message) {
    super(message);
    /** What is at fault. */
    this.code = code;
  }
}

/** @type {Promise<Native> | undefined} */
let loading;

/** @param {URL} url */
async function bytesAt(url) {
  if (url.protocol === "file:") {
    // The name is hidden from bundlers, which would look for this module in a browser.
    const files = "node:fs/promises";
    return (await import(/* webpackIgnore: true */ /* @vite-ignore */ files)).readFile(url);
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot fetch ${url}: status ${response.status}`);
  return response.arrayBuffer();
}

export class Native {
  /** The one instance, whose memory all models and listeners share. A failure is tried again. */
  static load() {
    loading ??= bytesAt(new URL("./sayso.wasm", import.meta.url))
      .then((/** @type {ArrayBuffer} */ bytes) => WebAssembly.instantiate(bytes))
      .then(({ instance }) => new Native(instance))
      .catch((error) => {
        loading = undefined;
        throw error;
      });
    return loading;
  }

  #memory;

  /** @param {WebAssembly.Instance} instance */
  constructor({ exports }) {
    this.#memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.functions = /** @type {Record<string, (...values: number[]) => number>} */ (exports);
  }

  /** @param {number} status */
  check(status) {
    if (status === 0) return;
    const message = this.text(this.functions.sayso_last_error());
    throw new SaysoError(CODES[status - 1] ?? "internal", message);
  }

  /**
   * Calls `use` with the address of a copy of `values`.
   * @template T
   * @param {ArrayBufferView} values
   * @param {(address: number) => T} use
   */
  withCopy({ buffer, byteOffset, byteLength }, use) {
    const address = byteLength < 2 ** 31 ? this.functions.sayso_allocate(byteLength) >>> 0 : 0;
    if (!address) throw new SaysoError("argument", `there is no room for ${byteLength} bytes`);
    try {
      this.#bytesFrom(address).set(new Uint8Array(buffer, byteOffset, byteLength));
      return use(address);
    } finally {
      this.functions.sayso_release(address, byteLength);
    }
  }

  /**
   * The object that a function makes, given where to put its address.
   * @param {(output: number) => number} make
   */
  create(make) {
    return this.withCopy(new Uint32Array(1), (output) => {
      this.check(make(output));
      return this.pointerAt(output);
    });
  }

  /** @param {number} address */
  pointerAt(address) {
    return new DataView(this.#memory.buffer).getUint32(address >>> 0, true);
  }

  /** @param {number} address */
  text(address) {
    const bytes = this.#bytesFrom(address);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  /**
   * A view does not outlive a call, which may move the memory as it grows.
   * @param {number} address
   */
  #bytesFrom(address) {
    return new Uint8Array(this.#memory.buffer, address >>> 0);
  }
}
