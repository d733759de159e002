import { defineConfig } from 'vitest/config';
import { assemblyPlugin } from './tooling/assembly-plugin.ts';

export default defineConfig({
  cacheDir: '.cache/vitest',
  plugins: [assemblyPlugin()],
  // The time-out only catches a hang: speed is the benchmarks' business.
  test: {
    maxWorkers: '100%',
    include: ['src/**/*.test.{ts,tsx}'],
    setupFiles: ['src/testing/setup.ts'],
    testTimeout: 120_000,
  },
});
