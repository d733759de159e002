import type { StylesheetJson } from 'cytoscape';
import { WAVELENGTH_INK } from '../../../model/presentation/wavelength-colour.ts';
import type { Palette } from '../../plot/palette.ts';
import { LANE_BENDS, NODE_RADIUS } from '../geometry.ts';
import { WIDEST_NAME } from '../names.ts';

/** How shapes look. Classes and data come from shapes.ts. */
export function stylesheet(palette: Palette): StylesheetJson {
  const text = { 'font-family': palette.font, 'min-zoomed-font-size': 7 };
  const rules: Record<string, Record<string, unknown>> = {
    node: {
      ...text,
      width: 2 * NODE_RADIUS,
      height: 2 * NODE_RADIUS,
      'background-color': palette.surface,
      'border-color': palette.muted,
      'border-width': 1.5,
      label: 'data(label)',
      color: palette.text,
      'font-size': 12,
      'font-weight': 600,
      'text-valign': 'center',
      'z-index-compare': 'manual',
      'z-index': 4,
    },
    'node.named': {
      width: 16,
      height: 16,
      'border-width': 2,
      'font-weight': 500,
      'text-outline-color': palette.sunken,
      'text-outline-width': 2,
      'text-wrap': 'ellipsis',
      'text-max-width': WIDEST_NAME,
    },
    'node.below': { 'text-valign': 'bottom', 'text-margin-y': 4 },
    'node.above': { 'text-valign': 'top', 'text-margin-y': -3 },
    'node.right': { 'text-halign': 'right', 'text-margin-x': 4 },
    'node.left': { 'text-halign': 'left', 'text-margin-x': -4 },
    'node.crowded': { 'text-opacity': 0 },
    'node.converter': { shape: 'round-diamond', width: 36, height: 36 },
    'node.converter.named': { width: 24, height: 24 },
    'node.regenerator': { shape: 'round-rectangle', 'corner-radius': 3 },
    'node.far': { width: 20, height: 20, 'background-color': palette.muted, 'border-width': 0, label: '' },
    'node.faded': { 'border-color': palette.borderStrong, color: palette.muted },
    'node.end': { 'border-color': palette.text, 'border-width': 2.5 },
    'node.regenerating': { 'background-color': palette.text, 'border-color': palette.text, color: palette.surface },
    'node.regenerating.named': { color: palette.text },
    'node.marked': {
      'border-color': 'data(colour)',
      'border-width': 2.5,
      'underlay-color': 'data(colour)',
      'underlay-opacity': 0.2,
      'underlay-padding': 5,
      'underlay-shape': 'ellipse',
    },
    'node.chosen': {
      'border-color': palette.accent,
      'border-width': 2.5,
      'underlay-color': palette.accent,
      'underlay-opacity': 0.22,
      'underlay-padding': 5,
      'underlay-shape': 'ellipse',
    },
    'node.far.marked, node.far.chosen': { 'border-width': 10, 'underlay-padding': 16 },
    'node.anchor': { width: 1, height: 1, 'background-opacity': 0, 'border-width': 0 },
    edge: {
      'curve-style': 'straight',
      'source-endpoint': 'inside-to-node',
      'target-endpoint': 'inside-to-node',
      'edge-distances': 'node-position',
      'line-color': 'data(colour)',
      width: 'data(width)',
      'z-index': 1,
    },
    'edge.beside': { 'curve-style': 'segments', 'segment-weights': [0.01, 0.99], 'segment-distances': 'data(aside)' },
    'edge.traced': { 'curve-style': 'segments', 'segment-weights': 'data(along)', 'segment-distances': 'data(aside)' },
    'edge.bowed': {
      'curve-style': 'unbundled-bezier',
      'control-point-weights': LANE_BENDS,
      'control-point-distances': 'data(aside)',
    },
    'edge.dashed': { 'line-style': 'dashed', 'line-dash-pattern': [7, 5] },
    'edge.halo': { 'line-opacity': 'data(opacity)', 'z-index': 0 },
    'edge.route': { 'line-outline-width': 1.5, 'line-outline-color': WAVELENGTH_INK, 'z-index': 2 },
    'edge.tag': {
      ...text,
      'line-opacity': 0,
      label: 'data(label)',
      color: 'data(ink)',
      'font-size': 11,
      'font-weight': 600,
      'text-background-color': 'data(colour)',
      'text-background-opacity': 1,
      'text-background-padding': 3,
      'text-background-shape': 'round-rectangle',
      'z-index': 3,
    },
    'edge.tag.mark': { 'z-index': 5 },
    'edge.tag.quiet': {
      'font-size': 10,
      'font-weight': 400,
      'text-background-padding': 1.5,
      'text-rotation': 'autorotate',
    },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
