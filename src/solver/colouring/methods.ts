import type { Method } from '../method.ts';

export const PAPER_METHODS: readonly Method[] = [];
