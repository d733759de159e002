import { expect, test } from 'vitest';
import { applyEdit } from '../../model/edits/apply.ts';
import { designOf } from '../../testing/designs.ts';
import { planPaste } from '../table/changes.ts';
import { NodeLabels } from '../table/ends.ts';
import { reviseDemands } from './demand-sheet.ts';
import { DemandMatrix, matrixColumns, readLabelledBlock, reviseMatrix } from './matrix-sheet.ts';

const mesh = designOf('A-B B-C');
const ends = ({ demands }) => demands.map(({ from, to, count }) => `${from}${to}${count}`).join(' ');
const revise = (design, ...changes) => applyEdit(design, reviseDemands(design, changes).edit);

function pasteMatrix(design, text, row = 0, column = 0) {
  const block = text.split('/').map((cells) => cells.split('|'));
  const [labels, matrix] = [new NodeLabels(design.nodes), new DemandMatrix(design)];
  const columns = matrixColumns(labels, matrix);
  const target = { rows: design.nodes, columns, selectedRows: [row], firstColumn: column, lastColumn: column };
  const changes = readLabelledBlock(block, design.nodes, labels, matrix) ?? planPaste(block, target).changes;
  return applyEdit(design, reviseMatrix(design, matrix, changes).edit);
}

test('a full mesh outlives a change of protection, but not of a count', () => {
  expect(revise(mesh, { row: mesh.demands[0], values: { protection: 'link' } }).fullMesh).toBe(true);
  expect(revise(mesh, { row: mesh.demands[0], values: { count: 2 } }).fullMesh).toBeUndefined();
});

test('one new demand joins a full mesh, and a pasted list replaces it', () => {
  const [first, second] = [{ values: { from: 'A', to: 'C', count: 4 } }, { values: { from: 'B', to: 'C' } }];
  expect(ends(revise(mesh, first))).toBe('AB1 AC1 BC1 AC4');
  expect(ends(revise(mesh, first, second))).toBe('AC4 BC1');
});

test('in duplex either triangle of a matrix is enough, and in simplex each cell is its own demand', () => {
  expect(ends(pasteMatrix(mesh, '-||/2|-|/0|5|-'))).toBe('AB2 BC5');
  expect(ends(pasteMatrix(designOf('A-B', '', { traffic: 'simplex' }), '0|2/3|0'))).toBe('AB2 BA3');
});

test('a labelled matrix finds its nodes in any order, even when they are named with numbers', () => {
  expect(ends(pasteMatrix(mesh, '|C|A/A|7|/C||7'))).toBe('AB1 AC7 BC1');
  expect(ends(pasteMatrix(designOf('1-2 2-3', ''), '|3|2/1|4|'))).toBe('134');
  expect(() => pasteMatrix(mesh, '|C|Q/A|7|1')).toThrow('Pasted row 1, column 3: “Q” will not do');
});

test('a cell of several demands keeps as many of them as its count allows', () => {
  const design = designOf('A-B', 'A-B*2 B-A*2');
  expect(ends(pasteMatrix(design, '7', 0, 1))).toBe('AB2 BA5');
  expect(ends(pasteMatrix(design, '1', 0, 1))).toBe('AB1');
});

test('the diagonal and a block that runs off the matrix are refused', () => {
  expect(() => pasteMatrix(mesh, '1')).toThrow('cannot join a node to itself');
  expect(() => pasteMatrix(mesh, '1/1', 2)).toThrow('Pasted row 2 falls below the table');
});
