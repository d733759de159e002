import { byId, type Demand } from '../../model/design.ts';
import { changeDemands, type Changes } from '../../model/edits/items.ts';
import { routeNodes } from '../../model/plan/usage.ts';
import { nodeName } from '../../model/presentation/wording.ts';
import { useCanvasStore, type Picking, type Target } from '../../state/canvas-store.ts';
import { currentDesign, editDesign } from '../../state/design-store.ts';

export type Pickable = 'via' | 'avoid' | 'routes';

/** Has clicks on the map set one constraint of a demand, until Escape. */
export function startPicking(subject: Pickable, demandId: string): void {
  const demand = (): Demand => byId(currentDesign().demands).get(demandId)!;
  const change = (changes: Changes<Demand>): void =>
    void editDesign((draft) => changeDemands(draft, [demandId], changes));
  if (subject === 'routes') return pickRoute(demand, change, []);
  const pickVia = ({ kind, id }: Target): void => {
    if (kind === 'node') change({ via: toggled(demand().via, id) });
  };
  const pickAvoided = ({ kind, id }: Target): void => {
    const list = kind === 'link' ? 'links' : 'nodes';
    const { avoid } = demand();
    change({ avoid: { ...avoid, [list]: toggled(avoid?.[list], id) } });
  };
  const what = subject === 'via' ? 'the nodes to pass, in order' : 'the nodes and links to avoid';
  const hint = `Click ${what}; again to take one off. Esc when you are done.`;
  setPicking({ subject, hint, pick: subject === 'via' ? pickVia : pickAvoided });
}

export function setPicking(picking: Picking | undefined): void {
  useCanvasStore.setState({ picking, tool: 'select', gesture: undefined });
}

function toggled(ids: readonly string[] = [], id: string): string[] {
  return ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
}

/** The route grows by a link a click, and enters the design when it reaches the far end. */
function pickRoute(demand: () => Demand, change: (changes: Changes<Demand>) => void, route: string[]): void {
  const design = currentDesign();
  const { from, to, routes = [] } = demand();
  const passed = routeNodes(
    design,
    from,
    route.map((link) => ({ link })),
  );
  const at = passed.at(-1)!;
  if (at === to) {
    if (!routes.some((known) => known.join() === route.join())) change({ routes: [...routes, route] });
    return setPicking(undefined);
  }
  function pick({ kind, id }: Target): void {
    // An undo may have taken a link away.
    if (currentDesign().links !== design.links) return pickRoute(demand, change, []);
    if (kind === 'node' && passed.includes(id)) return pickRoute(demand, change, route.slice(0, passed.indexOf(id)));
    const next = design.links.find((link) => {
      const farEnd = link.from === at ? link.to : link.from;
      return (
        (link.from === at || link.to === at) && !passed.includes(farEnd) && id === (kind === 'link' ? link.id : farEnd)
      );
    });
    if (next) pickRoute(demand, change, [...route, next.id]);
  }
  const hint = `Click the next node or link after ${nodeName(design, at)}, on the way to ${nodeName(design, to)}. Esc cancels.`;
  setPicking({ subject: 'routes', hint, pick, route });
}
