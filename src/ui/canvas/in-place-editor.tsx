import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { byId } from '../../model/design.ts';
import { changeLinks, changeNodes } from '../../model/edits/items.ts';
import type { Point } from '../../model/geography/geography.ts';
import { LIMITS } from '../../model/limits.ts';
import { useCanvasStore } from '../../state/canvas-store.ts';
import { editDesign, useDesign } from '../../state/design-store.ts';
import { notify } from '../../state/notice-store.ts';
import { readNumber } from '../widgets/read-number.ts';
import styles from './canvas.module.css';
import { focusCanvas } from './focus.ts';
import { screenMiddle } from './geometry.ts';
import { toScreen } from './viewport.ts';

/** A field over a node for its name, or over a link for its fibres. */
export function InPlaceEditor(): ReactNode {
  const editing = useCanvasStore((state) => state.editing);
  const viewport = useCanvasStore((state) => state.editing && state.viewport);
  const design = useDesign();
  if (!editing) return null;
  if (editing.kind === 'link') {
    const link = byId(design.links).get(editing.id);
    return (
      link && (
        <Entry
          label="Fibre count"
          value={`${link.fibres}`}
          at={screenMiddle(design, link.id)}
          onCommit={(text) => setFibres(link.id, text)}
        />
      )
    );
  }
  const node = byId(design.nodes).get(editing.id);
  return (
    node && (
      <Entry
        label="Node name"
        value={node.name}
        at={toScreen(node, viewport)}
        onCommit={(name) => editDesign((draft) => changeNodes(draft, [node.id], { name }))}
      />
    )
  );
}

function setFibres(link: string, text: string): void {
  const fibres = readNumber(text, { min: 0, max: LIMITS.fibres, integer: true });
  if (typeof fibres === 'string') notify({ tone: 'error', text: `The fibres were not changed. ${fibres}` });
  else editDesign((draft) => changeLinks(draft, [link], { fibres }));
}

interface EntryProps {
  label: string;
  value: string;
  /** On the screen. */
  at: Point;
  onCommit: (text: string) => void;
}

/** Enter or a click elsewhere keeps what was typed; Escape, or an empty field, keeps the old value. */
function Entry({ label, value, at, onCommit }: EntryProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current!.focus({ preventScroll: true });
    input.current!.select();
  }, []);
  return (
    <input
      ref={input}
      className={styles.entry}
      style={{ left: at.x, top: at.y }}
      aria-label={label}
      defaultValue={value}
      autoComplete="off"
      spellCheck={false}
      onBlur={({ target }) => {
        useCanvasStore.setState({ editing: undefined });
        if (target.value.trim() !== '') onCommit(target.value.trim());
      }}
      onKeyDown={(event) => {
        if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
        event.preventDefault();
        if (event.key === 'Escape') event.currentTarget.value = '';
        focusCanvas();
      }}
    />
  );
}
