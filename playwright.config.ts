import { defineConfig } from '@playwright/test';
import { browserLaunchOptions } from './tooling/browser.ts';

const port = Number(process.env.LIGHTLOOM_PORT ?? 4317);

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: process.env.CI ? 2 : 1,
  reporter: 'list',
  // These only catch a hang: speed is the benchmarks' business.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1360, height: 860 },
    actionTimeout: 20_000,
    launchOptions: await browserLaunchOptions(),
  },
  webServer: { command: `npm run build:node && node dist/node/lightloom.js --port ${port}`, port },
});
