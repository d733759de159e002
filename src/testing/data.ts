import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const folder = process.env.LIGHTLOOM_DATA ?? '';

/** Tests of the public data sets skip themselves without it: `describe.skipIf(!hasData)`. */
export const hasData = folder !== '' && existsSync(folder);

export const dataPath = (...parts) => join(folder, ...parts);

const checker = dataPath('..', 'tools', 'check-plan.mjs');

/** Throws if the outside plan checker, which stands beside the data, finds a fault. Does nothing where it is absent. */
export const crossCheck =
  hasData && existsSync(checker) ? (await import(pathToFileURL(checker).href)).checkPlan : () => undefined;
