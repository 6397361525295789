// Runs the program as the engine's assistant, which looks for places in texts. See cmd/wasm/assistant.go.

importScripts("wasm_exec.js", "common.js");

/** @type {MessagePort} */
let engineLine;

/** @type {ReadableStreamDefaultReader<Uint8Array>} */
let jobs;

self.onmessage = ({ data: program, ports: [line] }) => {
  engineLine = line;
  jobs = new ReadableStream({ start: (queue) => void (line.onmessage = ({ data }) => queue.enqueue(data)) }).getReader();
  runGo(program);
};

// The page hears of errors alone, and tells the engine.
self.onunhandledrejection = ({ reason }) => reportError(reason);

/** @param {(job: Uint8Array | undefined) => void} done */
function hubbubNextJob(done) {
  jobs.read().then(({ value }) => done(value));
}

/** @param {Uint8Array | string} answer */
function hubbubAnswer(answer) {
  engineLine.postMessage(answer);
}
