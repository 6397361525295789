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
 * @param {(bytes: Uint8Array | null, error?: string) => void} done
 */
function hubbubFetch(path, done) {
  fetchOwn(path)
    .then((response) => response.arrayBuffer())
    .then((buffer) => done(new Uint8Array(buffer)), (error) => done(null, String(error)));
}

/** @type {WebAssembly.Memory} */
let goMemory;

/**
 * Runs the Go program, and rejects when it stops.
 * @param {WebAssembly.Module} program
 */
async function runGo(program) {
  const go = new (/** @type {any} */ (globalThis).Go)();
  const instance = await WebAssembly.instantiate(program, go.importObject);
  goMemory = /** @type {WebAssembly.Memory} */ (instance.exports.mem);
  await go.run(instance);
  throw new Error("the program ended");
}
