// Compiles the program once, and starts it as the worker and as the page.

// Plain file servers may not know the type that streaming insists on. But only for the response as
// it came does the browser keep its optimised code for the next visit.
const compiled = fetchOwn("hubbub.wasm").then((response) => {
  const headers = { "Content-Type": "application/wasm" };
  const isTyped = response.headers.get("Content-Type") === headers["Content-Type"];
  return WebAssembly.compileStreaming(isTyped ? response : new Response(response.body, { headers }));
});

// Browsers are slow over their first date box and their first text on a canvas. While the program loads, nobody waits for that.
document.createElement("input").type = "datetime-local";
document.createElement("canvas").getContext("2d")?.strokeText("Hubbub", 0, 0);

/** @type {unknown[]} */
const earlyMessages = [];

/** @type {(message: unknown) => void} */
let deliver = (message) => earlyMessages.push(message);

/**
 * Starts a worker for the engine, since Firefox sometimes hangs when one worker starts another.
 * @param {string} script
 * @param {readonly MessagePort[]} ports the helper's line to the engine, and one that tells of its failure and hears of its end
 */
function startHelper(script, [line, control]) {
  const helper = new Worker(script);
  compiled.then((program) => helper.postMessage(program, [line]), () => {}); // The page reports a failure.
  helper.onerror = (event) => {
    event.preventDefault();
    control.postMessage(event.message ?? "its worker could not start");
  };
  control.onmessage = () => helper.terminate();
  return helper;
}

function hubbubStartEngine() {
  const worker = new Worker("worker.js");
  /** @type {Worker[]} */
  const helpers = [];
  const tell = (/** @type {{kind: string, text?: string}} */ message) => {
    if (message.kind === "dead") helpers.forEach((helper) => helper.terminate());
    deliver(message);
  };
  worker.onmessage = ({ data, ports }) => data.kind === "helper" ? helpers.push(startHelper(data.script, ports)) : tell(data);
  worker.onerror = (event) => tell({ kind: "dead", text: event.message ?? "it could not start" });
  compiled.then((program) => worker.postMessage(program), () => {}); // The page reports a failure.
  return worker;
}

const firstWorker = hubbubStartEngine();

/** @param {(message: unknown) => void} receive */
function hubbubConnect(receive) {
  deliver = receive;
  queueMicrotask(() => earlyMessages.forEach((message) => receive(message)));
  return firstWorker;
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<File[]>}
 */
async function filesUnder(entry) {
  if (entry.isFile) return [await new Promise((done, fail) => /** @type {FileSystemFileEntry} */ (entry).file(done, fail))];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (some.length === 0) return files;
    files.push(...(await Promise.all(some.filter(({ name }) => !name.startsWith(".")).map(filesUnder))).flat());
  }
}

/** @param {(files: File[]) => void} open */
function hubbubAcceptDrops(open) {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    const entries = [...(event.dataTransfer?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (!entries.some((entry) => entry.isDirectory)) return open(files);
    Promise.all(entries.map(filesUnder)).then((found) => open(found.flat()), () => open(files));
  });
}

/** @typedef {{files?: {name: string, path: string}[], published?: boolean}} DataList */

/** @param {(list: DataList | null) => void} done gets null unless the site opens on files */
function hubbubListSiteData(done) {
  fetch("data.json", { cache: "no-cache" })
    .then((response) => response.json())
    .then((list) => done(list?.files?.length ? list : null), () => done(null));
}

/**
 * @param {Required<DataList>} list
 * @param {(files: File[] | null, error?: string) => void} done
 */
function hubbubFetchSiteData(list, done) {
  Promise.all(list.files.map(async ({ name, path }) => new File([await (await fetchOwn(path)).blob()], name)))
    .then((files) => done(files), (error) => done(null, String(error)));
}

// go-app's router parses the address at the start and after Back, and crashes on a stray % in the
// fragment. The page has one route, and follows the fragment itself.
addEventListener("popstate", (event) => event.stopImmediatePropagation());

/** @param {WebAssembly.Module} program */
function runPage(program) {
  const escaped = location.href.replace(/#.*/, (fragment) => fragment.replace(/%(?![0-9a-f]{2})/gi, "%25"));
  if (escaped !== location.href) history.replaceState(null, "", escaped);
  return runGo(program);
}

compiled.then(runPage).catch((error) => {
  const alert = document.createElement("p");
  alert.className = "welcome";
  alert.role = "alert";
  alert.textContent = `Hubbub has stopped (${error.message}). Reload the page to start again.`;
  document.body.replaceChildren(alert);
});
