import { useState } from 'react';
import { useDesignStore } from '../../state/design-store.ts';
import { useRunStore } from '../../state/run-store.ts';
import { useShown } from '../../state/shown-store.ts';

/**
 * The value, but between an edit and the plan that answers it, the one from before, to be shown greyed out. That
 * moment is short, and emptying a view only to fill it again would flash and double the work.
 */
export function useHeld<Value>(value: Value): { value: Value; stale: boolean } {
  const edited = useDesignStore((state) => state.design.outdated !== undefined);
  const solving = useRunStore((state) => state.status === 'running');
  const empty = useShown((state) => state.usage === undefined);
  const stale = edited && solving && empty;
  const [held, setHeld] = useState(value);
  if (!stale && held !== value) setHeld(value);
  return { value: stale ? held : value, stale };
}
