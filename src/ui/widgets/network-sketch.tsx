import type { ReactNode } from 'react';
import { byId, type Design } from '../../model/design.ts';
import { boxAround } from '../../model/layout/space.ts';

const PICTURE = { width: 400, height: 200, margin: 12 };

/** A small picture of a network, for a dialog. */
export function NetworkSketch({
  design: { nodes, links },
  className,
}: {
  design: Design;
  className?: string;
}): ReactNode {
  const { width, height, margin } = PICTURE;
  const { left, right, top, bottom } = boxAround(nodes);
  const scale = Math.min((width - 2 * margin) / (right - left || 1), (height - 2 * margin) / (bottom - top || 1));
  const at = (id: string): string => {
    const { x, y } = byId(nodes).get(id)!;
    const [across, down] = [(x - (left + right) / 2) * scale, (y - (top + bottom) / 2) * scale];
    return `${(width / 2 + across).toFixed(1)} ${(height / 2 + down).toFixed(1)}`;
  };
  const dotSize = Math.max(2, Math.min(8, 40 / Math.sqrt(nodes.length)));
  return (
    <svg
      className={className}
      viewBox={`0 0 ${width} ${height}`}
      strokeLinecap="round"
      role="img"
      aria-label="The network"
    >
      <path
        d={links.map(({ from, to }) => `M${at(from)}L${at(to)}`).join('')}
        stroke="var(--text-muted)"
        strokeWidth={dotSize / 5}
      />
      <path d={nodes.map(({ id }) => `M${at(id)}h0`).join('')} stroke="var(--accent)" strokeWidth={dotSize} />
    </svg>
  );
}
