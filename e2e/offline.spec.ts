import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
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

/** A plain static host with the site under a sub-path. Like many, it redirects index.html to its folder. */
const test = base.extend({
  serviceWorkers: 'allow',
  host: async ({ browserName: _unused }, use) => {
    const server = createServer(async ({ url }, response) => {
      if (url === `${PATH}index.html`) return response.writeHead(301, { location: PATH }).end();
      const file = url.slice(PATH.length) || 'index.html';
      const content = url.startsWith(PATH) && (await readFile(`dist/web/${file}`).catch(() => undefined));
      if (!content) return response.writeHead(404).end();
      response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' });
      response.end(host.rewrite(file, content));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const host = {
      address: `http://127.0.0.1:${server.address().port}${PATH}`,
      rewrite: (_file, content) => content,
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
  await page.goto(host.address);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await expect(notices(page)).toBeEmpty();

  host.rewrite = (file, content) => {
    if (file === 'index.html') return `${content}`.replace('<html', '<html data-build="next"');
    return file === 'service-worker.js' ? `${content}`.replace('"version":"', '"version":"next') : content;
  };
  await page.reload();
  await expect(notices(page)).toContainText('A new version');
  await expect(page.locator('html')).not.toHaveAttribute('data-build');
  host.stop();
  await notices(page).getByRole('button', { name: 'Reload' }).click();
  await expect(page.locator('html')).toHaveAttribute('data-build', 'next');

  // None of this has been fetched by the page before.
  await page.goto(`${host.address}?from=bookmark`);
  await chooseFromMenu(page, 'Examples', 'NSFNET');
  await expect(page).toHaveTitle(/NSFNET/);
  await expect(result(page)).toHaveText(/\d+ wavelengths/);
  await showTab(page, 'Links');
  await expect(page.getByRole('tabpanel').getByRole('row').nth(1)).toBeVisible();
  await chooseFromMenu(page, 'File', 'Share link');
  await expect(page.getByRole('dialog')).toBeVisible();
});
