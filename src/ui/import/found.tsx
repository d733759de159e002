import type { ReactNode } from 'react';
import type { ReadResult } from '../../formats/read.ts';
import { byId, countFibres, countLightpaths, type Design } from '../../model/design.ts';
import { boxAround } from '../../model/layout/space.ts';
import { counted, demandName, formatNumber, linkName } from '../../model/wording.ts';
import styles from './preview.module.css';

const SAMPLE_ROWS = 3;
const PICTURE = { width: 400, height: 200, margin: 12 };

/** A picture of what was read, its counts, and its first rows, by which a wrong guess shows at a glance. */
export function Found({ result: { design, joined } }: { result: ReadResult }): ReactNode {
  const { nodes, links, demands, fullMesh } = design;
  const lightpaths = counted(countLightpaths(design), 'lightpath');
  const linkRows = links
    .slice(0, SAMPLE_ROWS)
    .map((link) => [
      linkName(design, link),
      link.lengthKm === undefined ? '' : `${formatNumber(link.lengthKm)} km`,
      counted(link.fibres, 'fibre'),
    ]);
  // Traffic that joins a design comes after the demands that it had.
  const demandRows = (joined ? demands.slice(-SAMPLE_ROWS) : demands.slice(0, SAMPLE_ROWS)).map((demand) => [
    demandName(design, demand),
    demand.protection ? 'protected' : '',
    counted(demand.count, 'lightpath'),
  ]);
  return (
    <>
      <Picture design={design} />
      <Sample
        caption={`${counted(nodes.length, 'node')} · ${counted(links.length, 'link')} · ${counted(countFibres(design), 'fibre')}`}
        rows={joined ? [] : linkRows}
        total={links.length}
      />
      <Sample
        caption={
          fullMesh
            ? `No traffic, so a full mesh · ${lightpaths}`
            : `${counted(demands.length, 'demand')} · ${lightpaths}`
        }
        rows={fullMesh ? [] : demandRows}
        total={demands.length}
      />
    </>
  );
}

function Sample({ caption, rows, total }: { caption: string; rows: string[][]; total: number }): ReactNode {
  return (
    <div className={styles.sample}>
      <h3>{caption}</h3>
      {rows.map((cells, index) => (
        <p key={index}>
          {cells.map((cell, column) => (
            <span key={column}>{cell}</span>
          ))}
        </p>
      ))}
      {rows.length > 0 && total > rows.length && <p>and {formatNumber(total - rows.length)} more</p>}
    </div>
  );
}

function Picture({ design: { nodes, links } }: { design: Design }): ReactNode {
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
    <svg className={styles.picture} viewBox={`0 0 ${width} ${height}`} role="img" aria-label="The network">
      <path d={links.map(({ from, to }) => `M${at(from)}L${at(to)}`).join('')} strokeWidth={dotSize / 5} />
      <path d={nodes.map(({ id }) => `M${at(id)}h0`).join('')} strokeWidth={dotSize} />
    </svg>
  );
}
