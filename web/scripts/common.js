// What the page and the worker both need from the browser.

/**
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function fetchOwn(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path}: status ${response.status}`);
  return response;
}

/**
 * @param {string} path
 * @param {(bytes: Uint8Array | null, fault?: string) => void} done
 */
function hubbubFetch(path, done) {
  fetchOwn(path)
    .then((response) => response.arrayBuffer())
    .then((buffer) => done(new Uint8Array(buffer)), (fault) => done(null, String(fault)));
}

/** @type {WebAssembly.Memory} */
let goMemory;

/**
 * Runs a Go program, and rejects when it stops.
 * @param {string} path
 */
async function runGo(path) {
  const go = new (/** @type {any} */ (globalThis).Go)();
  const response = await fetchOwn(path);
  // Plain file servers may not know the type that streaming insists on.
  const typed = new Response(response.body, { headers: { "Content-Type": "application/wasm" } });
  const { instance } = await WebAssembly.instantiateStreaming(typed, go.importObject);
  goMemory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
  await go.run(instance);
  throw new Error("the program ended");
}
