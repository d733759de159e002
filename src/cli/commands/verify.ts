import type { Command } from 'commander';
import { InputError } from '../../model/input-error.ts';
import { verifyPlan } from '../../model/verify/verify.ts';
import { counted } from '../../model/presentation/wording.ts';
import { EXIT } from '../exit-codes.ts';
import { readInput } from '../input.ts';
import { describeDesign, planRows } from '../summary.ts';
import { aligned, print, type Row } from '../terminal.ts';

const MOST_FAULTS_LISTED = 20;

export default function addVerify(program: Command): void {
  program
    .command('verify')
    .description("check a design file's plan and bound")
    .argument('<file>', 'a design file')
    .action(verify);
}

async function verify(path: string): Promise<void> {
  const { design, rejectedPlan, format } = await readInput([path]);
  const plan = rejectedPlan ?? design.plan;
  if (!plan) {
    const state = format === 'lightloom' ? 'holds no plan' : 'is not a design file, so it holds no plan';
    throw new InputError(`${path} ${state}. Make one with "lightloom solve".`);
  }
  const rows: Row[] = [['Design', describeDesign(design)]];
  if (rejectedPlan) {
    rows.push(...faultRows(verifyPlan(design, plan)));
  } else {
    const trust = plan.bound?.kind === 'exact' ? "; its bound is an exact search's word, with no certificate" : '';
    rows.push(['Plan', `valid${trust}`], ...planRows(design, plan));
  }
  print(aligned(rows));
  if (rejectedPlan || plan.blocked.some(({ count }) => count > 0)) process.exitCode = EXIT.noGoodPlan;
}

function faultRows(faults: readonly string[]): Row[] {
  const rows = faults.slice(0, MOST_FAULTS_LISTED).map((fault): Row => ['', fault]);
  if (faults.length > rows.length) rows.push(['', `And ${counted(faults.length - rows.length, 'more fault')}.`]);
  return [['Plan', `invalid, with ${counted(faults.length, 'fault')}`], ...rows];
}
