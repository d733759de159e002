import type { Design, Link } from '../design.ts';

/** The design with its id added to each node's name that repeats, for readers who have only the name to go by. */
export function withDistinctNames<Named extends Pick<Design, 'nodes'>>(design: Named): Named {
  const names = design.nodes.map((node) => node.name || node.id);
  const repeated = repeats(names);
  if (repeated.size === 0) return design;
  const taken = new Set(names);
  const nodes = design.nodes.map((node, index) => {
    let name = names[index];
    if (!repeated.has(name)) return node;
    while (taken.has(name)) name += ` (${node.id})`;
    taken.add(name);
    return { ...node, name };
  });
  return { ...design, nodes };
}

/** The ids of the links that share both ends with another, so that their ends do not name them. */
export function parallelLinks({ links }: Pick<Design, 'links'>): Set<string> {
  const pairs = links.map(pairKey);
  const repeated = repeats(pairs);
  return new Set(links.filter((_link, index) => repeated.has(pairs[index])).map((link) => link.id));
}

export function pairKey({ from, to }: Pick<Link, 'from' | 'to'>): string {
  return JSON.stringify([from, to].sort());
}

function repeats(values: readonly string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(values.filter((value) => seen.has(value) || !seen.add(value)));
}
