// Runs the engine, and gives it the few browser services that cmd/wasm calls.

importScripts("wasm_exec.js", "common.js");

/** @type {unknown[]} */
const earlyRequests = [];
self.onmessage = ({ data }) => {
  if (data instanceof WebAssembly.Module) runGo(data);
  else earlyRequests.push(data);
};

// The program has ended, or has crashed in the callback of a promise.
self.onunhandledrejection = (event) => {
  event.preventDefault();
  postMessage({ kind: "dead", text: event.reason.message });
};

/** @param {(message: unknown) => void} receive */
function hubbubServe(receive) {
  queueMicrotask(() => {
    self.onmessage = (event) => receive(event.data);
    earlyRequests.forEach((request) => receive(request));
  });
}

/** @type {(() => void)[]} */
const resumes = [];
const yields = new MessageChannel();
yields.port1.onmessage = () => resumes.shift()?.();

/**
 * Lets waiting messages in, without the delay that timers are given.
 * @param {() => void} resume
 */
function hubbubYield(resume) {
  resumes.push(resume);
  yields.port2.postMessage(null);
}

/**
 * Has the page start another worker. See startHelper in loader.js.
 * @param {string} script
 * @param {(reason: string) => void} failed
 */
function askForHelper(script, failed) {
  const line = new MessageChannel(), control = new MessageChannel();
  postMessage({ kind: "helper", script }, { transfer: [line.port2, control.port2] });
  control.port1.onmessage = ({ data }) => failed(data);
  const stop = () => {
    control.port1.postMessage(null);
    line.port1.close();
  };
  return { port: line.port1, stop };
}

const reader = askForHelper("reader.js", () => postMessage({ kind: "dead", text: "its helper could not start" })).port;

/**
 * Reads a blob part by part. Where the browser can, each part takes the memory of the one before.
 * next gives a Uint8Array, nothing at the end, or a string that says what went wrong.
 * @param {Blob} blob
 */
function hubbubStream(blob) {
  const stream = blob.stream();
  /** @type {ReadableStreamBYOBReader | ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>>} */
  let parts;
  try {
    parts = stream.getReader({ mode: "byob" });
  } catch {
    parts = stream.getReader();
  }
  let buffer = new ArrayBuffer(Math.min(blob.size, 1 << 20));
  const next = () => parts.read(new Uint8Array(buffer)).then(({ value, done }) => {
    if (done) return undefined;
    buffer = value.buffer;
    return value;
  }, String);
  return { next, stop: () => parts.cancel().catch(() => {}) };
}

/**
 * Starts moving bytes into a Blob, on another thread.
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @returns {Promise<unknown>} the blob, or a string that says what went wrong
 */
function hubbubMakeBlob({ buffer }) {
  const { port1, port2 } = new MessageChannel();
  reader.postMessage(buffer, [port2, buffer]);
  return new Promise((done) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      done(data);
    };
  });
}

/**
 * @param {Promise<unknown>} promise
 * @param {(result: unknown) => void} done
 */
function hubbubThen(promise, done) {
  promise.then(done);
}

/**
 * Opens a feed on another thread. See listen in reader.js.
 * @param {string} address
 * @param {string} protocol
 * @param {(event: unknown) => void} tell
 * @returns {() => void} hangs up
 */
function hubbubListen(address, protocol, tell) {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }) => {
    if (data.kind === "close" || data.kind === "refused") port1.close();
    tell(data);
  };
  reader.postMessage({ address, protocol }, [port2]);
  return () => port1.postMessage(null);
}

function hubbubMemory() {
  return goMemory.buffer.byteLength;
}

/**
 * Starts unpacker.js. next calls back with its next message, or with null after a while without one.
 * @param {string[]} args
 */
function hubbubUnpack(args) {
  /** @type {unknown[]} */
  const messages = [];
  let wake = () => {};
  const receive = (/** @type {unknown} */ message) => {
    messages.push(message);
    wake();
  };
  const { port, stop } = askForHelper("unpacker.js", (complaint) => receive({ kind: "failed", complaint }));
  port.onmessage = ({ data }) => receive(data);
  port.postMessage(args);
  const next = () => new Promise((done) => {
    const timer = setTimeout(() => wake(), messages.length > 0 ? 0 : 200);
    wake = () => {
      clearTimeout(timer);
      wake = () => {};
      done(messages.shift() ?? null);
    };
  });
  return { port, next, stop };
}

/** Starts assistant.js, which answers in order. ask gives bytes, or a string that says what went wrong. */
function hubbubAssistant() {
  /** @type {((answer: unknown) => void)[]} */
  const waiting = [];
  /** @type {(reason: string) => void} */
  let fail;
  const failure = new Promise((done) => (fail = done));
  const { port, stop } = askForHelper("assistant.js", (reason) => fail(reason));
  port.onmessage = ({ data }) => waiting.shift()?.(data);
  const ask = (/** @type {Uint8Array<ArrayBuffer>} */ job) => {
    port.postMessage(job, [job.buffer]);
    return Promise.race([failure, new Promise((done) => waiting.push(done))]);
  };
  return { ask, stop };
}
