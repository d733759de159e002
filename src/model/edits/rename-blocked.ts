import { byId, type Blocked, type Design, type Plan } from '../design.ts';
import { linkName, listed, nodeName } from '../presentation/wording.ts';

/** As many links as a reason names before it says "and 4 more". */
const MOST_LINKS_NAMED = 6;

/** The plan, made for `before`, with the reasons for its blocked lightpaths in the names that `after` gives the nodes. */
export function renameBlocked(plan: Plan, before: Design, after: Design): Plan {
  if (plan.blocked.length === 0 || after.nodes.every(({ id, name }) => name === byId(before.nodes).get(id)?.name)) {
    return plan;
  }
  const blocked = plan.blocked.map((entry) => {
    const [old, fresh] = [placeOf(entry, before), placeOf(entry, after)];
    return old === fresh ? entry : { ...entry, reason: entry.reason.replace(` ${old}`, () => ` ${fresh}`) };
  });
  return { ...plan, blocked };
}

/** The one phrase of a reason that holds names. A name alone could not be told from the words around it. */
function placeOf({ demand, links }: Blocked, design: Design): string {
  if (links) {
    const names = links.flatMap((id) => byId(design.links).get(id) ?? []).map((link) => linkName(design, link));
    return listed(names, MOST_LINKS_NAMED);
  }
  const { from, to } = byId(design.demands).get(demand)!;
  return `${nodeName(design, from)} to ${nodeName(design, to)}`;
}
