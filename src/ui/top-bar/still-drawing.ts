import type { Design } from '../../model/design.ts';
import { isolatedNames } from '../../model/diagnosis/solvable.ts';

/**
 * The network has no link yet, or is plainly in pieces and has only the traffic that comes with drawing. Lightpaths
 * that it cannot carry are then no mistake of the user's.
 */
export function isStillDrawing(design: Design): boolean {
  const { nodes, links, fullMesh, channels } = design;
  if (links.length === 0) return true;
  if (!fullMesh || channels !== undefined || links.some(({ fibres }) => fibres === 0)) return false;
  return links.length < nodes.length - 1 || isolatedNames(design).length > 0;
}
