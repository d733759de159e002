import fc from 'fast-check';
import { createDesign } from '../model/design.ts';
import { fullMeshDemands } from '../model/generators/full-mesh.ts';

/** `designOf('A-B B-C*2', 'A-C*3')`: links with their fibres, then demands with their counts (default: full mesh). */
export function designOf(links, demands?, rest = {}) {
  const parse = (text) => (text.match(/\S+/g) ?? []).map((item) => item.split(/[-*]/));
  const ids = [...new Set([...parse(links), ...parse(demands ?? '')].flatMap(([from, to]) => [from, to]))];
  const design = {
    ...createDesign('Test'),
    fullMesh: demands === undefined,
    nodes: ids.map((id, index) => ({ id, name: id, x: 100 * (index % 5), y: 100 * Math.floor(index / 5) })),
    links: parse(links).map(([from, to, fibres = 1], index) => ({ id: `l${index + 1}`, from, to, fibres: +fibres })),
    demands: parse(demands ?? '').map(([from, to, count = 1], index) => ({
      id: `d${index + 1}`,
      from,
      to,
      count: +count,
    })),
    ...rest,
  };
  return demands === undefined ? { ...design, demands: fullMeshDemands(design) } : design;
}

/** Connected designs with parallel links, mixed fibre counts, either traffic model and any extra-hops limit. */
export function arbitraryDesign({ nodes = 7, demands = 12, fibres = 3, count = 3 } = {}) {
  return fc.integer({ min: 2, max: nodes }).chain((size) => {
    const pair = fc
      .tuple(fc.nat(size - 1), fc.integer({ min: 1, max: size - 1 }))
      .map(([from, step]) => `${from}-${(from + step) % size}`);
    const times = (most) => fc.integer({ min: 1, max: most });
    const list = (most, minLength, maxLength) =>
      fc
        .array(fc.tuple(pair, times(most)), { minLength, maxLength })
        .map((items) => items.map((item) => item.join('*')).join(' '));
    const tree = fc
      .tuple(...Array.from({ length: size - 1 }, (_, index) => fc.tuple(fc.nat(index), times(fibres))))
      .map((parents) => parents.map(([parent, strands], index) => `${parent}-${index + 1}*${strands}`).join(' '));
    return fc
      .tuple(
        tree,
        list(fibres, 0, size),
        list(count, 1, demands),
        fc.constantFrom('duplex', 'simplex'),
        fc.constantFrom(undefined, 0, 1, 2),
      )
      .map(([trunk, chords, wanted, traffic, extraHops]) =>
        designOf(`${trunk} ${chords}`, wanted, { traffic, ...(extraHops !== undefined && { routing: { extraHops } }) }),
      );
  });
}

export const environment = { now: () => performance.now() };
