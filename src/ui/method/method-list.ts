interface ListedMethod {
  name: string;
  title: string;
  /** Solve runs it slowly enough to watch. */
  watchable?: boolean;
}

/** What the first load knows of the methods. Their own entries would bring the whole solver with them. */
export const METHOD_LIST: readonly ListedMethod[] = [
  { name: 'auto', title: 'Automatic' },
  { name: 'greedy', title: 'Greedy', watchable: true },
  { name: 'dsatur', title: 'DSATUR', watchable: true },
  { name: 'backtrack', title: 'Backtracking', watchable: true },
  { name: 'anneal', title: 'Simulated annealing', watchable: true },
  { name: 'tabu', title: 'Tabu search', watchable: true },
  { name: 'genetic', title: 'Genetic search', watchable: true },
  { name: 'memetic', title: 'Memetic search', watchable: true },
  { name: 'exhaustive', title: 'Exhaustive search', watchable: true },
  { name: 'pruned', title: 'Pruned search', watchable: true },
  { name: 'route-search', title: 'Route search', watchable: true },
  { name: 'mip', title: 'Integer programming' },
];
