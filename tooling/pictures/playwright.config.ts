import { defineConfig } from '@playwright/test';
import browserTests from '../../playwright.config.ts';

/** The browser tests' server and browser, put to taking the README's pictures: `npm run pictures`. */
export default defineConfig({
  ...browserTests,
  testDir: '.',
  testMatch: 'take-pictures.ts',
  webServer: [browserTests.webServer!].flat().map((server) => ({ ...server, cwd: '../..' })),
});
