import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const folder = process.env.LIGHTLOOM_DATA ?? '';

/** Tests of the public data sets skip themselves without it: `describe.skipIf(!hasData)`. */
export const hasData = folder !== '' && existsSync(folder);

export const dataPath = (...parts) => join(folder, ...parts);

const checker = dataPath('..', 'tools', 'check-plan.mjs');

export const hasChecker = hasData && existsSync(checker);

let warned = false;

/** Straight to standard error, since some reporters hide what a passing test logs. */
function warnOnce() {
  if (warned) return;
  warned = true;
  process.stderr.write(
    'Warning: plans were NOT cross-checked. Set LIGHTLOOM_DATA to a folder that has ../tools/check-plan.mjs.\n',
  );
}

/** Throws if the outside plan checker, which stands beside the data, finds a fault. Warns where it is absent. */
export const crossCheck = hasChecker ? (await import(pathToFileURL(checker).href)).checkPlan : warnOnce;
