// Serves the whole site from one cache, so that it works offline and never mixes the files of two builds.
// It imports nothing, since not every browser runs a service worker as a module.

/** Filled in by tooling/offline-plugin.ts. */
declare const BUILD: { version: string; entry: string; files: string[] };

// TypeScript cannot hold the types of a page and of a service worker in one project.
interface WorkerEvent extends Event {
  request: Request;
  waitUntil: (work: Promise<unknown>) => void;
  respondWith: (response: Promise<Response>) => void;
}
const worker = globalThis as unknown as {
  registration: { scope: string };
  clients: { claim: () => Promise<void> };
  skipWaiting: () => Promise<void>;
  addEventListener: (type: string, listener: (event: WorkerEvent) => void) => void;
};

const { version, entry, files } = BUILD;
const PAGE = 'index.html';
const SCOPE = worker.registration.scope;
/** Copies of the site on other paths of this host share its caches. */
const FAMILY = `lightloom ${SCOPE} `;
const CACHE = FAMILY + version;

async function install(): Promise<void> {
  const page = await (await fetch(PAGE, { cache: 'no-cache' })).text();
  if (!page.includes(entry)) throw new Error('The host is between two builds. The next visit tries again.');
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(files);
    // A copy, because many hosts redirect index.html, and a browser refuses a redirected page from a cache.
    await cache.put(PAGE, new Response(page, { headers: { 'Content-Type': 'text/html; charset=utf-8' } }));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
}

/** The build before this one stays, for tabs that still run it and have yet to load some of its scripts. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function respond(request: Request, path: string): Promise<Response> {
  const cached =
    (await caches.match(SCOPE + (path || PAGE), { cacheName: CACHE, ignoreVary: true })) ??
    (await caches.match(request, { ignoreVary: true }));
  return cached ?? fetch(request);
}

worker.addEventListener('install', (event) => event.waitUntil(install()));
worker.addEventListener('activate', (event) => event.waitUntil(activate()));
// The only message is the user's consent to an update.
worker.addEventListener('message', (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener('fetch', (event) => {
  const { method, url } = event.request;
  const path = url.slice(SCOPE.length).split(/[?#]/)[0];
  const isOurs = path === '' || path === PAGE || path.startsWith('assets/') || files.includes(path);
  if (method === 'GET' && url.startsWith(SCOPE) && isOurs) event.respondWith(respond(event.request, path));
});

export {};
