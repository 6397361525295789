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
 * The first line of a workspace file, or one of its blocks. Parts with the same key have the same bytes.
 * @typedef {{key: string, blob: Blob}} Part
 */

/**
 * @param {string} name
 * @param {Part[]} parts
 */
function hubbubDownloadParts(name, parts) {
  hubbubDownload(name, new Blob(parts.map(({ blob }) => blob)));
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

/**
 * The database holds this mark, as "copy", while this tab owns it. Only the owner writes. It also
 * holds a lock, so that a tab which opens later can tell whether the owner is still there.
 */
const ownMark = Math.random();

/** @type {(() => void) | undefined} */
let releaseOwnership;

/** Tells the other tabs when the database has another owner, or is gone. */
const otherTabs = new BroadcastChannel(databaseName);

/**
 * @param {LockOptions} options
 * @returns {Promise<boolean>} whether this tab holds the owner's lock
 */
function lockOwnership(options) {
  // Only a secure origin has locks. Elsewhere the mark alone decides, and the latest tab owns.
  if (releaseOwnership || !navigator.locks) return Promise.resolve(true);
  return new Promise((done) => {
    navigator.locks.request(`${databaseName} owner`, options, (lock) => {
      done(lock !== null);
      return lock && new Promise((release) => (releaseOwnership = () => release(null)));
    }).catch(() => {
      releaseOwnership = undefined; // Another tab has taken it.
      done(false);
    });
  });
}

function unlockOwnership() {
  releaseOwnership?.();
  releaseOwnership = undefined;
}

/** @param {(news: "elsewhere" | "forgotten") => void} tell */
function hubbubWatchStorage(tell) {
  otherTabs.onmessage = ({ data }) => {
    unlockOwnership();
    tell(data);
  };
}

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

/** @param {IDBObjectStore} store */
function claim(store) {
  store.put(ownMark, "copy");
  otherTabs.postMessage("elsewhere");
  return "written";
}

/** @param {IDBObjectStore} store */
async function isOwn(store) {
  return await resultOf(store.get("copy")) === ownMark;
}

/** @param {(store: IDBObjectStore) => Promise<void>} change */
async function asOwner(change) {
  const outcome = !await isKeeping() ? "forgotten" : await inDatabase(async (store) => {
    if (!await isOwn(store)) return "elsewhere";
    await change(store);
    return "written";
  });
  if (outcome !== "written") unlockOwnership();
  return outcome;
}

// "file" holds the first line of the workspace, with this type, and "blocks" lists the keys of the rest.
// A release that knows only version 1 has all in "file", and can tell from the line that the copy is newer.
const firstLineType = "text/x-hubbub-first-line";

/**
 * Deletes all but the owner's mark and the wanted keys.
 * @param {IDBObjectStore} store
 * @param {string[]} wanted
 * @returns {Promise<Set<IDBValidKey>>} the keys that were there
 */
async function keepOnly(store, wanted) {
  const stored = new Set(await resultOf(store.getAllKeys())), unwanted = new Set(stored);
  for (const key of ["copy", ...wanted]) unwanted.delete(key);
  unwanted.forEach((key) => store.delete(key));
  return stored;
}

/**
 * Writes only the blocks that are not stored yet.
 * @param {IDBObjectStore} store
 * @param {Part[]} parts
 */
async function putWorkspace(store, [firstLine, ...blocks]) {
  const keys = blocks.map(({ key }) => key), stored = await keepOnly(store, keys);
  for (const { key, blob } of blocks) if (!stored.has(key)) store.put(blob, key);
  store.put(keys, "blocks");
  store.put(new File([firstLine.blob], "Kept in this browser", { type: firstLineType }), "file");
}

/**
 * @param {IDBObjectStore} store
 * @returns {Promise<File | undefined>}
 */
async function getWorkspace(store) {
  const file = await resultOf(store.get("file"));
  if (file?.type !== firstLineType) return file;
  /** @type {string[]} */
  const keys = await resultOf(store.get("blocks"));
  return new File([file, ...await Promise.all(keys.map((key) => resultOf(store.get(key))))], file.name);
}

// All but "peek" and "read" give "written", "elsewhere" if the copy is another tab's, or "forgotten".
const storageActions = {
  // The work of a tab that has closed is not given up unasked either.
  begin: async () => {
    const outcome = !await lockOwnership({ ifAvailable: true }) ? "elsewhere" : await inDatabase(async (store) =>
      await isOwn(store) || await resultOf(store.count("file")) === 0 ? claim(store) : "elsewhere");
    if (outcome !== "written") unlockOwnership();
    return outcome;
  },
  takeOver: async () => {
    await lockOwnership({ steal: true });
    return inDatabase(async (store) => claim(store));
  },
  forget: async () => {
    await resultOf(indexedDB.deleteDatabase(databaseName));
    unlockOwnership();
    otherTabs.postMessage("forgotten");
    return "forgotten";
  },
  peek: async () => await isKeeping() && inDatabase(async (store) => await resultOf(store.count("file")) > 0),
  read: async () => {
    if (!await isKeeping()) return false;
    const isOwner = await lockOwnership({ ifAvailable: true });
    return inDatabase(async (store) => {
      if (isOwner) claim(store);
      return { file: await getWorkspace(store), state: await resultOf(store.get("state")), isOwner };
    });
  },
  empty: () => asOwner(async (store) => {
    await keepOnly(store, []);
  }),
  /** @param {{parts?: Part[], state: string}} changes */
  write: ({ parts, state }) => asOwner(async (store) => {
    if (parts) await putWorkspace(store, parts);
    store.put(state, "state");
  }),
};

/**
 * Runs one action at a time across all tabs, so that no write can follow a "forget" that it began before.
 * @param {keyof typeof storageActions} action
 * @param {any} detail
 * @param {(result: unknown, error: string) => void} done
 */
function hubbubStorage(action, detail, done) {
  const run = async () => storageActions[action](detail);
  // Only a secure origin has locks.
  (navigator.locks?.request(databaseName, run) ?? run()).then((result) => done(result, ""), (error) => done(null, String(error)));
}
