import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import type { Design } from '../../model/design.ts';
import { withOnlyLocks } from '../../model/edits/apply.ts';
import { storedDesign } from '../../model/file/versions.ts';
import { InputError } from '../../model/input-error.ts';
import { LIMITS } from '../../model/limits.ts';
import { SHARE_PREFIX } from './share-prefix.ts';

/** Browsers take far longer addresses, but mail and chat programs cut them. */
export const LONGEST_FRAGMENT = 32_000;
/** Each lightpath or demand costs at least a character, so with more than this it is not worth packing them to see. */
const MOST_SHARED_ITEMS = LONGEST_FRAGMENT;

/** Deflate expands at most 1,032 times, so one slice cannot overshoot the limit by more than 4 MB. */
const SLICE_BYTES = 4096;

/** A design as the fragment of an address, which browsers never send to the server. */
export function encodeShareFragment(design: Design): string {
  const packed = deflateSync(strToU8(JSON.stringify(storedDesign(design))), { level: 9 });
  const base64 = btoa(strFromU8(packed, true));
  return SHARE_PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** The JSON text that a fragment holds. */
export function decodeShareFragment(fragment: string): string {
  const base64 = fragment.slice(SHARE_PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
  try {
    return inflateWithinLimit(strToU8(atob(base64), true));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('It is cut short or garbled.');
  }
}

function inflateWithinLimit(packed: Uint8Array): string {
  const decoder = new TextDecoder();
  let text = '';
  let size = 0;
  const inflater = new Inflate((bytes, final) => {
    size += bytes.length;
    if (size > LIMITS.fileBytes) throw new InputError(`It unpacks to over ${LIMITS.fileBytes / 1e6} MB, the limit.`);
    text += decoder.decode(bytes, { stream: !final });
  });
  for (let start = 0; start < packed.length; start += SLICE_BYTES) {
    inflater.push(packed.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= packed.length);
  }
  return text;
}

/** A fragment short enough to send, without the plan if need be. Locked lightpaths always stay. */
export function shortShareFragment(design: Design): { fragment: string; planLeftOut: boolean } | undefined {
  const { plan } = design;
  const unsolved = withOnlyLocks(design);
  for (const version of plan && plan.lightpaths.length <= MOST_SHARED_ITEMS ? [design, unsolved] : [unsolved]) {
    if (version.demands.length > MOST_SHARED_ITEMS) continue;
    const fragment = encodeShareFragment(version);
    if (fragment.length <= LONGEST_FRAGMENT) return { fragment, planLeftOut: Boolean(plan) && version !== design };
  }
  return undefined;
}
