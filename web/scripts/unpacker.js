// Runs engine/cmd/unpack for one file. Its standard input and output are messages to the engine's
// worker, which answers each before the program goes on. See cmd/wasm/unpack.go.

importScripts("wasm_exec.js", "common.js");

self.onmessage = ({ ports: [engine] }) => (engine.onmessage = ({ data }) => unpack(engine, data));

/**
 * @param {MessagePort} engine
 * @param {string[]} args
 */
async function unpack(engine, args) {
  const { fs, Go } = /** @type {any} */ (globalThis);
  let complaint = "";
  /**
   * @param {object} message
   * @param {(answer: Uint8Array) => void} resume
   */
  const ask = (message, resume) => {
    engine.onmessage = ({ data }) => resume(data);
    engine.postMessage(message);
  };
  /** @type {(file: number, bytes: Uint8Array) => number} */
  fs.writeSync = (_, bytes) => {
    complaint += new TextDecoder().decode(bytes);
    return bytes.length;
  };
  /** @typedef {(file: number, bytes: Uint8Array, offset: number, length: number, position: number | null, done: (error: null, size: number) => void) => void} Transfer */
  /** @type {Transfer} */
  fs.read = (_, into, offset, length, position, done) => ask({ kind: "read", length, position: position ?? -1 }, (bytes) => {
    into.set(bytes, offset);
    done(null, bytes.length);
  });
  /** @type {Transfer} */
  fs.write = (file, bytes, _offset, length, _position, done) => {
    if (file === 1) ask({ kind: "write", bytes }, () => done(null, length));
    else done(null, fs.writeSync(file, bytes));
  };
  try {
    const go = new Go();
    go.argv = ["unpack", ...args];
    go.exit = (/** @type {number} */ status) => engine.postMessage({ kind: "exit", status, complaint });
    const program = await (await fetchOwn("unpack.wasm")).arrayBuffer();
    await go.run((await WebAssembly.instantiate(program, go.importObject)).instance);
  } catch (error) {
    engine.postMessage({ kind: "failed", complaint: String(error) });
  }
}
