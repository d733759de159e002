import type { Page } from '@playwright/test';

export interface Watched {
  seconds: number;
  screenFrames: number;
  /** Screen frames in which the run's iteration count was new. */
  updates: number;
  /** The browser reports only tasks of 50 ms or more; 0 if there was none. */
  longestTaskMs: number;
}

/** Counts what the page's main thread does while `action` runs. */
export async function watchPage(page: Page, action: () => Promise<unknown>): Promise<Watched> {
  const watcher = await page.evaluateHandle(() => {
    const start = performance.now();
    const durations = [0];
    const observer = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((task) => task.duration)),
    );
    observer.observe({ type: 'longtask' });
    let [screenFrames, updates, last] = [0, 0, ''];
    let request = requestAnimationFrame(function count() {
      const text = [...document.querySelectorAll('[role=note]')].at(-1)?.textContent ?? '';
      screenFrames++;
      if (text !== last) updates++;
      last = text;
      request = requestAnimationFrame(count);
    });
    return (): Watched => {
      cancelAnimationFrame(request);
      durations.push(...observer.takeRecords().map((task) => task.duration));
      observer.disconnect();
      return {
        seconds: (performance.now() - start) / 1000,
        screenFrames,
        updates,
        longestTaskMs: Math.max(...durations),
      };
    };
  });
  await action();
  return watcher.evaluate((finish) => finish());
}
