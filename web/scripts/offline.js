// The service worker: keeps one whole version of the site, so that it works without the server.
// web.Site sets self.site in front of this.

const service = /** @type {ServiceWorkerGlobalScope & {site: {version: string, files: string[]}}} */ (/** @type {unknown} */ (self));

// Other sites may share the origin, so only caches with this scope's prefix are ever touched.
const scope = service.registration.scope;
const cachePrefix = `hubbub ${scope} `;
const cacheName = cachePrefix + service.site.version;

/**
 * Some hosts redirect index.html, and a redirect cannot be replayed from a cache.
 * @param {string} file
 */
const addressOf = (file) => scope + (file === "index.html" ? "" : file);

// This is among the site's files only if the site is published with data: see web/data.go.
const dataList = "data.json";

// Few visits need this large file, so it is kept from its first use on. A site's own data may need it
// before this worker is there to see that.
const onDemand = service.site.files.includes(dataList) ? "" : "unpack.wasm";

/** @param {string} file */
const keptCopy = (file) => caches.match(addressOf(file), { cacheName, ignoreVary: true });

service.addEventListener("install", (event) => {
  const requests = service.site.files.filter((file) => file !== onDemand).map((file) => new Request(addressOf(file), { cache: "no-cache" }));
  // addAll stores all or nothing.
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)));
});

service.addEventListener("activate", (event) => {
  const dropOld = caches.keys().then((names) =>
    Promise.all(names.filter((name) => name.startsWith(cachePrefix) && name !== cacheName).map((name) => caches.delete(name))));
  // Claiming lets the very first visit go on without the server.
  event.waitUntil(Promise.all([dropOld, service.clients.claim()]));
});

// An update takes over only for a lone tab, since another would mix the files of two versions.
service.addEventListener("message", (event) => {
  event.waitUntil(service.clients.matchAll({ type: "window", includeUncontrolled: true }).then((tabs) =>
    tabs.filter((tab) => tab.url.startsWith(scope)).length > 1 ? event.source?.postMessage("refused") : service.skipWaiting()));
});

service.addEventListener("fetch", (event) => {
  const { url } = event.request, file = url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  if (!url.startsWith(scope)) return;
  if (file === dataList) {
    event.respondWith(listData(event.request));
  } else if (service.site.files.includes(file)) {
    event.respondWith(keptCopy(file).then((kept) => kept ?? fetchAndKeep(event, file)));
  }
});

/**
 * On this machine one address serves other files from run to run, so the server is asked first.
 * @param {Request} request
 */
async function listData(request) {
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(service.location.hostname);
  const fresh = isLocal ? await fetch(request).catch(() => undefined) : undefined;
  return fresh?.ok ? fresh : await keptCopy(dataList) ?? new Response("{}");
}

/**
 * @param {FetchEvent} event
 * @param {string} file
 */
async function fetchAndKeep(event, file) {
  const response = await fetch(event.request);
  if (file === onDemand && response.ok) {
    const copy = response.clone();
    event.waitUntil(caches.open(cacheName).then((cache) => cache.put(addressOf(file), copy)));
  }
  return response;
}
