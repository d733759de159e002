import { describe, expect, test } from 'vitest';
import { crossCheck } from '../../testing/data.ts';
import { designOf } from '../../testing/designs.ts';
import fixture from './fixtures/version-1.lightloom.json';
import { parseDesign } from './schema.ts';
import { verifyPlan } from '../verify/verify.ts';

const least = { format: 'lightloom', version: 1, nodes: [{ id: 'A' }, { id: 'B' }], links: [{ from: 'A', to: 'B' }] };

describe('parseDesign', () => {
  test('a version 1 file with every field opens unchanged, and its plan is valid', () => {
    const design = parseDesign(fixture);
    expect(design).toStrictEqual(fixture);
    expect(verifyPlan(design, design.plan)).toEqual([]);
    crossCheck(design);
  });

  test('what another program leaves out, or gives as null or as a number, is filled in', () => {
    const design = parseDesign({
      ...least,
      channels: null,
      nodes: [{ id: 1, lat: null }, { id: 2 }],
      links: [{ from: 1, to: 2, lengthKm: null }],
      demands: [{ id: 'd', from: 1, to: 2, protection: null }],
      plan: { lightpaths: [{ demand: 'd', hops: [{ link: 'l1', fibre: 1, wavelength: 3 }], backup: null }] },
    });
    expect(design).toMatchObject({ name: 'Untitled', traffic: 'duplex', plan: { wavelengths: 3, blocked: [] } });
    expect(design.links).toStrictEqual([{ id: 'l1', from: '1', to: '2', fibres: 1 }]);
    expect(design.nodes[0]).toStrictEqual({ id: '1', name: '1', x: expect.any(Number), y: expect.any(Number) });
    expect(JSON.stringify(design)).not.toContain('null');
    expect(verifyPlan(design, design.plan)).toEqual([]);
  });

  test('unknown fields are kept, and so is the price of a link called __proto__', () => {
    const prices = JSON.parse('{"__proto__": 2}');
    const plan = { lightpaths: [], bound: { value: 0, kind: 'prices', prices } };
    const design = parseDesign({ ...least, owner: null, nodes: [{ id: 'A', rack: [7] }, { id: 'B' }], plan });
    expect(design).toMatchObject({ owner: null, nodes: [{ rack: [7] }, {}] });
    expect(Object.entries(design.plan.bound.prices)).toEqual([['__proto__', 2]]);
  });

  test('the listed demands win over the full-mesh flag', () => {
    const mesh = designOf('A-B B-C');
    expect(parseDesign(mesh)).toEqual(mesh);
    expect(parseDesign({ ...mesh, demands: undefined })).toEqual(mesh);
    expect(parseDesign({ ...mesh, demands: mesh.demands.slice(1) })).not.toHaveProperty('fullMesh');
  });

  test.for([
    [{ format: 'other' }, /"format": "lightloom"/],
    [{ version: 3 }, /version 3.*Update Lightloom/],
    [{ nodes: undefined }, /^nodes must be a list, but is missing/],
    [{ traffic: 'both' }, /^traffic must be "duplex" or "simplex", but is "both"/],
    [{ nodes: [{ id: 'A' }, { id: 'A' }] }, /^nodes\[1] has the id "A", as nodes\[0] does/],
    [{ links: [{ from: 'A', to: 'Z' }] }, /^links\[0].to is "Z", but no node has that id/],
    [{ links: [{ from: 'A', to: 'B', fibres: 1.5 }] }, /^links\[0].fibres must be a whole number from 0, but is 1.5/],
    [{ links: [null] }, /^links\[0] must be an object/],
    [{ links: [{ from: 'A', to: 'B', fibres: 1001 }] }, /1,001 fibres; the limit is 1,000/],
    [{ demands: [{ from: 'B', to: 'B' }] }, /^demands\[0] joins node "B" to itself/],
    [{ demands: [{ from: 'A', to: 'B', count: 200_001 }] }, /200,001 lightpaths; the limit is 200,000/],
    [{ nodes: Array(5001).fill({}) }, /5,001 nodes; the limit is 5,000/],
    [{ plan: { lightpaths: [{ demand: 'd', hops: [{ link: 'l' }] }] } }, /^plan.lightpaths\[0].hops\[0].fibre must/],
  ])('a fault is named with its place (%#)', ([change, message]) => {
    expect(() => parseDesign({ ...least, ...change })).toThrow(message);
  });
});

test.each([
  [undefined, 'hops must be a list, but is missing'],
  [[null], 'hops[0] must be an object, but is null'],
  [[{ link: 'l1', fibre: '1', wavelength: 1 }], 'hops[0].fibre must be a number, but is "1"'],
])('the hops %j are refused by their place', (hops, message) => {
  const file = { format: 'lightloom', version: 1, nodes: [], plan: { lightpaths: [{ demand: 'd1', hops }] } };
  expect(() => parseDesign(JSON.parse(JSON.stringify(file)))).toThrow(`plan.lightpaths[0].${message}`);
});
