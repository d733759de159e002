import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { finland } from '../../model/examples/finland.ts';
import { LIMITS } from '../../model/limits.ts';
import { Random } from '../../model/random.ts';
import { designOf } from '../../testing/designs.ts';
import { decodeShareFragment, encodeShareFragment, shortShareFragment } from './share-link.ts';

function noise(length) {
  const random = new Random(1);
  return Array.from({ length }, () => String.fromCharCode(0x4e00 + random.below(20_000))).join('');
}

test('a link gives back its design exactly, in characters that need no escaping', () => {
  const design = { ...finland(), name: `Jyväskylä <b>🛰</b> ${noise(9000)}` };
  const fragment = encodeShareFragment(design);
  expect(fragment).toMatch(/^#design=[\w-]+$/);
  expect(JSON.parse(decodeShareFragment(fragment))).toEqual(design);
});

test('a link that is cut short or garbled is refused', () => {
  for (const fragment of [encodeShareFragment(finland()).slice(0, 500), '#design=%%%', '#design=____']) {
    expect(() => decodeShareFragment(fragment)).toThrow(/cut short or garbled/);
  }
});

test('a short link that unpacks past the file limit is refused', () => {
  const packed = deflateRawSync(Buffer.alloc(LIMITS.fileBytes + 1, ' ')).toString('base64url');
  expect(() => decodeShareFragment(`#design=${packed}`)).toThrow(/over 50 MB/);
});

test('a plan too long for a link is left out, but for its locked lightpaths', () => {
  const hops = [{ link: 'l1', fibre: 1, wavelength: 1 }];
  const lightpaths = [{ demand: 'd1', hops, locked: true }];
  const blocked = [{ demand: 'd1', count: 1, reason: noise(20_000) }];
  const design = designOf('A-B', 'A-B*2');
  const { fragment, planLeftOut } = shortShareFragment({ ...design, plan: { wavelengths: 1, lightpaths, blocked } });
  expect(planLeftOut).toBe(true);
  expect(JSON.parse(decodeShareFragment(fragment))).toEqual({ ...design, outdated: { lightpaths } });
});

test('a design too large for a link gets none', () => {
  expect(shortShareFragment({ ...finland(), name: noise(20_000) })).toBeUndefined();
});
