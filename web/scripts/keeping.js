// What outlasts a visit: downloads, the site's own files, and the workspace if the user asks for that.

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

/** @param {() => void} refused runs if other tabs still need the old version */
async function hubbubTakeUpdate(refused) {
  const waiting = (await navigator.serviceWorker.getRegistration())?.waiting;
  if (!waiting) return location.reload();
  navigator.serviceWorker.oncontrollerchange = () => location.reload();
  navigator.serviceWorker.onmessage = () => refused();
  waiting.postMessage("take over");
}

// The database exists exactly while keeping is on. Other sites may share the origin.
const databaseName = `hubbub ${new URL(".", document.baseURI).pathname}`;

/** Tells the file that this tab stored or read last from that of another tab. */
let ownCopy = 0;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((done, fail) => {
    request.onsuccess = () => done(request.result);
    request.onerror = () => fail(request.error);
  });
}

/**
 * Runs one transaction, which stores all or nothing.
 * @template T
 * @param {(store: IDBObjectStore) => Promise<T>} use
 */
async function inDatabase(use) {
  const opening = indexedDB.open(databaseName);
  opening.onupgradeneeded = () => opening.result.createObjectStore("kept");
  const database = await resultOf(opening), transaction = database.transaction("kept", "readwrite");
  const committed = new Promise((done, fail) => {
    transaction.oncomplete = done;
    transaction.onabort = () => fail(transaction.error);
  });
  const [result] = await Promise.all([use(transaction.objectStore("kept")), committed]).finally(() => database.close());
  return result;
}

async function isKeeping() {
  return (await indexedDB.databases()).some(({ name }) => name === databaseName);
}

const storageActions = {
  begin: () => inDatabase((store) => resultOf(store.clear())),
  forget: () => resultOf(indexedDB.deleteDatabase(databaseName)),
  read: async () => await isKeeping() && inDatabase(async (store) => {
    const [copy, file, state] = await Promise.all(["copy", "file", "state"].map((key) => resultOf(store.get(key))));
    ownCopy = copy;
    return { file, state };
  }),
  /** @param {{file?: File, state: string}} parts */
  write: async ({ file, state }) => !await isKeeping() ? "forgotten" : inDatabase(async (store) => {
    if (file) {
      store.put(ownCopy = Math.random(), "copy");
      store.put(file, "file");
    } else if (await resultOf(store.get("copy")) !== ownCopy) {
      return "replaced";
    }
    store.put(state, "state");
    return "written";
  }),
};

/**
 * Runs one action at a time across all tabs, so that no write can follow a "forget" that it began before.
 * @param {keyof typeof storageActions} action
 * @param {any} detail
 * @param {(result: unknown, fault: string) => void} done
 */
function hubbubStorage(action, detail, done) {
  const run = async () => storageActions[action](detail);
  // Only a secure origin has locks.
  (navigator.locks?.request(databaseName, run) ?? run()).then((result) => done(result, ""), (fault) => done(null, String(fault)));
}
