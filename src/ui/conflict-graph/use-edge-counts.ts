import { useEffect, useMemo, useState } from 'react';
import type { ConflictGraph, EdgeKind } from '../../model/plan/conflict-graph.ts';

type Counts = Record<EdgeKind, number>;

/** About five milliseconds' work. */
const PAIRS_AT_ONCE = 500_000;

/** A large graph is counted in slices between other tasks, and only if it will hold still; until then, undefined. */
export function useEdgeCounts(graph: ConflictGraph, changing: boolean): Counts | undefined {
  const atOnce = useMemo(() => (graph.pairCount <= PAIRS_AT_ONCE ? graph.countEdges() : undefined), [graph]);
  const [counted, setCounted] = useState<{ graph: ConflictGraph; counts: Counts }>();

  useEffect(() => {
    if (atOnce || changing) return;
    const { length } = graph.vertices;
    const slice = Math.ceil((length * PAIRS_AT_ONCE) / graph.pairCount);
    const counts: Counts = { hard: 0, soft: 0, clash: 0 };
    let start = 0;
    let timer = setTimeout(function countSlice() {
      const found = graph.countEdges(start, Math.min(length, start + slice));
      for (const kind of ['hard', 'soft', 'clash'] as const) counts[kind] += found[kind];
      start += slice;
      if (start < length) timer = setTimeout(countSlice);
      else setCounted({ graph, counts });
    });
    return () => clearTimeout(timer);
  }, [graph, atOnce, changing]);

  return atOnce ?? (counted?.graph === graph ? counted.counts : undefined);
}
