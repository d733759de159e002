import { Option, type Command } from 'commander';
import { csvLines } from '../../formats/write/csv.ts';
import { InputError } from '../../model/input-error.ts';
import { rankingRows } from '../../model/plan/failures.ts';
import { FailureStudy } from '../../solver/planning/failures.ts';
import { loadDesign } from '../load-design.ts';
import { print } from '../terminal.ts';

export default function addFailures(program: Command): void {
  program
    .command('failures')
    .description('rank every single failure of a link, risk group or node by what it does to the plan')
    .argument('<file>', 'a design file with a plan')
    .addOption(new Option('--csv', 'print the ranking as CSV').conflicts('json'))
    .option('--json', 'print the ranking as JSON')
    .action(rankFailures);
}

async function rankFailures(path: string, { csv, json }: { csv?: boolean; json?: boolean }): Promise<void> {
  const design = await loadDesign([path], {});
  if (!design.plan) throw new InputError(`${path} has no valid plan. Make one with: lightloom solve FILE -o OUT`);
  const ranking = new FailureStudy(design, design.plan).rank();
  if (json) return print(JSON.stringify(ranking));
  const rows = rankingRows(ranking);
  print(csv ? csvLines(rows).replaceAll('\r\n', '\n').trimEnd() : tabulate(rows));
}

/** Text to the left, and numbers to the right under their headings. */
function tabulate(rows: readonly (string | number)[][]): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, String(row[column]).length), 0));
  const pad = (cell: string | number, column: number): string =>
    typeof cell === 'number' ? String(cell).padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join('  ')).join('\n');
}
