import { SlidersHorizontal, TriangleAlert } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useMemo, useState, type ReactNode } from 'react';
import type { Design } from '../../model/design.ts';
import { messageOf } from '../../model/input-error.ts';
import type { Method } from '../../solver/method.ts';
import { findMethod, METHODS } from '../../solver/methods.ts';
import { resolveParameters, type Parameters } from '../../solver/parameters.ts';
import { currentDesign, useDesign } from '../../state/design-store.ts';
import { changeSettings } from '../../state/run-actions.ts';
import { useRunStore } from '../../state/run-store.ts';
import { IconButton } from '../widgets/button.tsx';
import { Select } from '../widgets/select.tsx';
import { MethodForm } from './method-form.tsx';
import styles from './method.module.css';

const OPTIONS = METHODS.map(({ name, title }) => ({ value: name, label: title }));

/** The choice of method, and a popover with its parameters. It opens by itself to say that a method does not apply. */
export function MethodPicker(): ReactNode {
  const settings = useRunStore((state) => state.settings);
  const design = useDesign();
  const [open, setOpen] = useState(false);
  const method = findMethod(settings.method);
  const given = settings.parameters[method.name];
  const refusal = useMemo(() => refusalOf(method, design, given), [method, design, given]);

  function choose(name: string): void {
    changeSettings({ method: name });
    setOpen(refusalOf(findMethod(name), currentDesign(), settings.parameters[name]) !== undefined);
  }

  return (
    <div className={styles.picker}>
      <Select label="Method" layout="bare" value={method.name} options={OPTIONS} onChange={choose} />
      <Popover.Root open={open} onOpenChange={setOpen}>
        <Popover.Trigger asChild>
          <IconButton
            icon={refusal ? TriangleAlert : SlidersHorizontal}
            label="Parameters"
            title={refusal ?? 'Parameters'}
            className={styles.trigger}
            data-refused={refusal !== undefined}
            data-changed={Object.keys(given ?? {}).length > 0}
          />
        </Popover.Trigger>
        <Popover.Portal>
          <Popover.Content
            className={styles.popover}
            aria-label="Parameters"
            align="end"
            sideOffset={6}
            collisionPadding={8}
            // Arrow keys must be able to pass over a refused method in the list.
            onOpenAutoFocus={(event) => document.activeElement instanceof HTMLSelectElement && event.preventDefault()}
            // A field commits what was typed when it loses the focus, which removing it would not tell it.
            onPointerDownOutside={() => (document.activeElement as HTMLElement | null)?.blur()}
          >
            <MethodForm key={method.name} method={method} refusal={refusal} />
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
    </div>
  );
}

function refusalOf(method: Method, design: Design, given: Parameters | undefined): string | undefined {
  try {
    return method.refusal?.(design, resolveParameters(method.name, method.parameters, given));
  } catch (error) {
    return messageOf(error);
  }
}
