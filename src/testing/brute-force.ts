// Exhaustive answers for tiny designs, from the design file's rules alone.

/** Every route of a demand that keeps to the limits, as hops `{ link, from }`. */
export function everyRoute(design, demand) {
  const routes = [];
  const walk = (at, hops, visited) => {
    if (at === demand.to) return routes.push(hops);
    for (const link of design.links.filter(({ fibres, from, to }) => fibres > 0 && (from === at || to === at))) {
      const next = link.from === at ? link.to : link.from;
      if (!visited.includes(next)) walk(next, [...hops, { link, from: at }], [...visited, next]);
    }
  };
  walk(demand.from, [], [demand.from]);
  const { extraHops = Infinity, maxKm = Infinity } = design.routing ?? {};
  const mostHops = demand.protection ? Infinity : Math.min(...routes.map((hops) => hops.length)) + extraHops;
  const km = (hops) => hops.reduce((sum, { link }) => sum + (link.lengthKm ?? 0), 0);
  return routes.filter((hops) => hops.length <= mostHops && km(hops) <= maxKm);
}

/** Every way to route one lightpath: `[route]`, or `[working, backup]`. */
export function everyRouting(design, demand) {
  const routes = everyRoute(design, demand);
  if (!demand.protection) return routes.map((route) => [route]);
  const risks = (hops) =>
    hops.flatMap(({ link, from }) => [
      link,
      ...(link.riskGroups ?? []),
      ...(demand.protection === 'node' && from !== demand.from ? [`at ${from}`] : []),
    ]);
  return routes.flatMap((working, index) =>
    routes
      .slice(index + 1)
      .flatMap((backup) => (risks(working).some((risk) => risks(backup).includes(risk)) ? [] : [[working, backup]])),
  );
}

/** Whether the routable lightpaths, all but `blocked` of them, fit in this many wavelengths. Locks stay in place. */
export function fits(design, wavelengths, blocked = 0) {
  const locks = (design.outdated?.lightpaths ?? []).filter(({ locked }) => locked);
  const unlocked = ({ id, count }) => count - locks.filter(({ demand }) => demand === id).length;
  const lightpaths = design.demands
    .flatMap((demand) => Array(unlocked(demand)).fill(everyRouting(design, demand)))
    .filter((ways) => ways.length > 0);
  const converters = new Set(design.nodes.filter((node) => node.converter).map((node) => node.id));
  const cellOf = (link, from, wavelength) => `${link.id} ${design.traffic === 'simplex' ? from : ''} ${wavelength}`;
  const load = new Map();
  for (const { demand, hops, backup = [] } of locks) {
    for (const route of [hops, backup]) {
      let at = design.demands.find(({ id }) => id === demand)?.from;
      for (const hop of at === undefined ? [] : route) {
        if (hop.wavelength > wavelengths) return false;
        const link = design.links.find(({ id }) => id === hop.link);
        const cell = cellOf(link, at, hop.wavelength);
        load.set(cell, (load.get(cell) ?? 0) + 1);
        at = link.from === at ? link.to : link.from;
      }
    }
  }

  function lay(hops, held, then) {
    if (hops.length === 0) return then();
    const [{ link, from, first }, ...rest] = hops;
    for (let wavelength = 1; wavelength <= wavelengths; wavelength++) {
      if (!first && wavelength !== held && !converters.has(from)) continue;
      const cell = cellOf(link, from, wavelength);
      const used = load.get(cell) ?? 0;
      if (used === link.fibres || link.reserved?.includes(wavelength)) continue;
      load.set(cell, used + 1);
      const found = lay(rest, wavelength, then);
      load.set(cell, used);
      if (found) return true;
    }
    return false;
  }
  function place(index, spare) {
    if (index === lightpaths.length) return true;
    const hopsOf = (routes) => routes.flatMap((route) => route.map((hop, at) => ({ ...hop, first: at === 0 })));
    return (
      lightpaths[index].some((routes) => lay(hopsOf(routes), 0, () => place(index + 1, spare))) ||
      (spare > 0 && place(index + 1, spare - 1))
    );
  }
  return place(0, blocked);
}
