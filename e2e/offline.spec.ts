import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { chooseFromMenu, expect, notices, result, showTab, test as base } from './support/page.ts';

const PATH = '/tools/lightloom/';
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** The built site as release `name`, by path. No two releases share the name of an asset. */
function release(name) {
  const renamed = (text) => text.replaceAll(/(-[\w-]{8})\.(js|css|wasm)\b/g, `$1-${name}.$2`);
  const assets = readdirSync('dist/web/assets').map((file) => `assets/${file}`);
  const files = new Map();
  for (const file of [...readdirSync('dist/web').filter((entry) => entry !== 'assets'), ...assets]) {
    const content = readFileSync(`dist/web/${file}`);
    files.set(renamed(file), /\.(js|css|html)$/.test(file) ? renamed(`${content}`) : content);
  }
  files.set('index.html', files.get('index.html').replace('<html', `<html data-build="${name}"`));
  const hashOf = (file) => createHash('sha256').update(files.get(file)).digest('base64');
  const worker = files
    .get('service-worker.js')
    .replace('"version":"', `"version":"${name} `)
    .replaceAll(/"([^"]+)":"sha256-[^"]+"/g, (_, file) => `"${file}":"sha256-${hashOf(file)}"`);
  return files.set('service-worker.js', worker);
}

async function visit(page, host) {
  await page.goto(host.address);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

async function acceptRelease(page, name) {
  await page.reload();
  await notices(page).getByRole('button', { name: 'Reload' }).click();
  await expect(page.locator('html')).toHaveAttribute('data-build', name);
}

const cachedReleases = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(' ')[2]));

/** Uses scripts that the first load does without. */
async function useLazyViews(page) {
  await chooseFromMenu(page, 'Examples', 'NSFNET');
  await expect(page).toHaveTitle(/NSFNET/);
  await expect(result(page)).toHaveText(/\d+ wavelengths/);
  await showTab(page, 'Links');
  await expect(page.getByRole('tabpanel').getByRole('row').nth(1)).toBeVisible();
  await chooseFromMenu(page, 'File', 'Share link');
  await expect(page.getByRole('dialog')).toBeVisible();
}

/**
 * A plain static host with the site under a sub-path. Like many, it redirects index.html to its folder, answers with
 * that page for a file that it lacks, and lets browsers keep whatever it says of an asset.
 */
const test = base.extend({
  serviceWorkers: 'allow',
  host: async ({ browserName: _unused }, use) => {
    const server = createServer(async ({ url }, response) => {
      if (!url.startsWith(PATH)) return response.writeHead(404).end();
      if (url === `${PATH}index.html`) return response.writeHead(301, { location: PATH }).end();
      const wanted = url.slice(PATH.length);
      const file = host.files.has(wanted) ? wanted : 'index.html';
      response.writeHead(200, {
        'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
        'cache-control': wanted.startsWith('assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      });
      response.end(host.files.get(file));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const host = {
      address: `http://127.0.0.1:${server.address().port}${PATH}`,
      files: release('a'),
      stop: () => server.close().closeAllConnections(),
    };
    await use(host);
    host.stop();
  },
});

test('after one visit the site works without its host, and a new build waits to be accepted', async ({
  page,
  host,
}) => {
  await visit(page, host);
  await expect(notices(page)).toBeEmpty();

  host.files = release('b');
  await page.reload();
  await expect(notices(page)).toContainText('A new version');
  await expect(page.locator('html')).toHaveAttribute('data-build', 'a');
  host.stop();
  await notices(page).getByRole('button', { name: 'Reload' }).click();
  await expect(page.locator('html')).toHaveAttribute('data-build', 'b');

  await page.goto(`${host.address}?from=bookmark`);
  await useLazyViews(page);
});

test('a half-published build is not cached, and is taken once it is whole', async ({ page, host }) => {
  await visit(page, host);
  host.files = release('b');
  const late = [...host.files.keys()].filter((file) => /links-|share-/.test(file));
  expect(late).not.toEqual([]);
  for (const file of late) host.files.delete(file);
  const outcome = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    await new Promise((resolve) => installing.addEventListener('statechange', resolve));
    return installing.state;
  });
  expect(outcome).toBe('redundant');
  expect(await cachedReleases(page)).toEqual(['a']);

  host.files = release('b');
  await acceptRelease(page, 'b');
  host.stop();
  await useLazyViews(page);
});

test('a tab keeps its own build through three releases, and the cache goes after the tab', async ({
  page,
  context,
  host,
}) => {
  await visit(page, host);
  const other = await context.newPage();
  await visit(other, host);
  for (const name of ['b', 'c', 'd']) {
    host.files = release(name);
    await acceptRelease(other, name);
  }
  await page.bringToFront();
  await expect(page.locator('html')).toHaveAttribute('data-build', 'a');
  await useLazyViews(page);

  await page.close();
  host.files = release('e');
  await acceptRelease(other, 'e');
  await expect.poll(() => cachedReleases(other)).toEqual(['d', 'e']);
});

test('the site as built, served by the command line, passes the check of its hashes', async ({ page }) => {
  await visit(page, { address: './' });
  expect(await page.evaluate(() => caches.keys())).toHaveLength(1);
});
