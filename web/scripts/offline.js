// The service worker: keeps one whole version of the site, so that it works without the server.
// web.Site sets self.site in front of this.

const service = /** @type {ServiceWorkerGlobalScope & {site: {version: string, files: string[]}}} */ (/** @type {unknown} */ (self));

// Other sites may share the origin, so only caches with this scope's prefix are ever touched.
const cachePrefix = `hubbub ${service.registration.scope} `;
const cacheName = cachePrefix + service.site.version;

service.addEventListener("install", (event) => {
  const requests = ["./", ...service.site.files].map((file) => new Request(file, { cache: "no-cache" }));
  // addAll stores all or nothing.
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)));
});

service.addEventListener("activate", (event) => {
  event.waitUntil(caches.keys().then((names) =>
    Promise.all(names.filter((name) => name.startsWith(cachePrefix) && name !== cacheName).map((name) => caches.delete(name)))));
});

service.addEventListener("fetch", (event) => {
  event.respondWith(caches.match(event.request, { cacheName, ignoreSearch: true, ignoreVary: true })
    .then((kept) => kept ?? fetch(event.request)));
});
