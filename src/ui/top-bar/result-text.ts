import type { Design, Plan } from '../../model/design.ts';
import { describeScore, scoreOf, type Score } from '../../model/plan/plan.ts';
import { sameProblem } from '../../model/edits/same-problem.ts';
import { gridShortfall } from '../../model/optics/grid.ts';
import { routeLengthsOf } from '../../model/plan/route-lengths.ts';
import { formatKm, formatNumber } from '../../model/presentation/wording.ts';
import type { RunState } from '../../state/run-store.ts';
import { isStillDrawing } from './still-drawing.ts';

interface ResultText {
  text: string;
  tone: 'optimal' | 'valid' | 'overrun' | 'blocked' | 'none';
  /** The plan that is shown has more wavelengths than its grid has channels. */
  overruns: boolean;
  /** "46 → 44", when the latest edit changed the count. */
  change: string | undefined;
}

/** What the top bar says: the best of a run on this very design, else the design's own plan, else why there is none. */
export function resultText(design: Design, run: RunState): ResultText {
  const live = liveScore(design, run);
  const score = live ?? (design.plan && scoreOf(design.plan));
  if (!score || design.links.length === 0)
    return { text: whyNoScore(design, run), tone: 'none', overruns: false, change: undefined };
  // Fewer wavelengths are no gain if they come from leaving lightpaths out.
  const before = score.blocked === 0 ? run.wavelengthsBefore : undefined;
  const overruns = !live && gridShortfall(design) !== undefined;
  if (design.aim === 'length') return describeLengths(design, score, live ? undefined : design.plan, overruns);
  return {
    text: describeScore(score, design.grid),
    tone: toneOf(design, score, overruns),
    overruns,
    change: before && before !== score.wavelengths ? `${before} → ${score.wavelengths}` : undefined,
  };
}

/** "12 wavelengths · 9,480 km · shortest". Wavelengths are not the aim, so their bound is left to the inspector. */
function describeLengths(design: Design, score: Score, plan: Plan | undefined, overruns: boolean): ResultText {
  const { totalKm, leastKm, shortest = false } = plan?.lightpaths.length ? routeLengthsOf(design, plan) : {};
  const parts = [describeScore({ ...score, optimal: false, lowerBound: 0, blocked: 0 }, design.grid)];
  if (totalKm !== undefined) parts.push(formatKm(totalKm));
  if (shortest) parts.push('shortest');
  else if (leastKm !== undefined) parts.push(`at least ${formatKm(Math.floor(leastKm))}`);
  if (score.blocked > 0) parts.push(`${formatNumber(score.blocked)} blocked`);
  return {
    text: parts.join(' · '),
    tone: toneOf(design, { ...score, optimal: shortest }, overruns),
    overruns,
    change: undefined,
  };
}

/** The best that a run on this very design has found so far. */
export function liveScore(design: Design, { status, frame, design: solved }: RunState): Score | undefined {
  if (status === 'idle' || !frame?.best || !solved || !sameProblem(solved, design)) return undefined;
  // Only a verified plan is called optimal.
  return { ...frame.best, lowerBound: frame.bound, optimal: false };
}

function toneOf(design: Design, { blocked, optimal, wavelengths }: Score, overruns: boolean): ResultText['tone'] {
  if (blocked > 0) return isStillDrawing(design) ? 'none' : 'blocked';
  if (overruns) return 'overrun';
  return optimal && wavelengths > 0 ? 'optimal' : 'valid';
}

function whyNoScore(design: Design, { status }: RunState): string {
  if (design.nodes.length < 2) return 'Nothing to solve yet';
  if (design.links.length === 0) return 'No links yet';
  return status === 'idle' ? 'Not solved' : 'Solving…';
}
