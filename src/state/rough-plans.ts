import type { Plan, Provenance } from '../model/design.ts';

/** By provenance, which a plan keeps when its lightpaths are locked or its nodes renamed. */
const rough = new WeakSet<Provenance>();

/** An automatic solve's first plan is rough until that solve ends. If it is cut off, another must take up the plan. */
export function setRough({ madeBy }: Plan, isNow: boolean): void {
  if (madeBy && isNow) rough.add(madeBy);
  else if (madeBy) rough.delete(madeBy);
}

export function isRough({ madeBy }: Plan): boolean {
  return madeBy !== undefined && rough.has(madeBy);
}
