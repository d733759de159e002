import type { Method } from '../method.ts';
import { ALGORITHMS } from './algorithms.ts';
import { onFixedRouting } from './fixed-routing.ts';
import { routeSearch } from '../paper/route-search.ts';

export const PAPER_METHODS: readonly Method[] = [...ALGORITHMS.map(onFixedRouting), routeSearch];
