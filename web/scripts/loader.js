// Starts the worker and the page side by side.

/** @type {unknown[]} */
const earlyMessages = [];

/** @type {(message: unknown) => void} */
let deliver = (message) => earlyMessages.push(message);

function hubbubStartEngine() {
  const worker = new Worker("worker.js");
  worker.onmessage = (event) => deliver(event.data);
  worker.onerror = (event) => deliver({ kind: "dead", text: event.message ?? "it could not start" });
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
 * Keeps the site for use without a server.
 * @param {() => void} updateIsReady
 */
function hubbubKeepOffline(updateIsReady) {
  navigator.serviceWorker?.register("offline.js").then((registration) => {
    if (!registration) return; // Test drivers can block service workers this way.
    const check = () => registration.waiting && registration.active && updateIsReady();
    const watch = () => registration.installing?.addEventListener("statechange", check);
    registration.addEventListener("updatefound", watch);
    watch();
    check();
  }, () => {}); // Private windows refuse, and the page works all the same.
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
function hubbubDownload(name, content) {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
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
    files.push(...(await Promise.all(some.map(filesUnder))).flat());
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

runGo("page.wasm").catch((fault) => {
  const alert = document.createElement("p");
  alert.className = "welcome";
  alert.role = "alert";
  alert.textContent = `Hubbub has stopped (${fault.message}). Reload the page to start again.`;
  document.body.replaceChildren(alert);
});
