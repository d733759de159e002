import { create } from 'zustand';
import { unpackAssignment } from '../model/plan/assignment.ts';
import type { Design } from '../model/design.ts';
import { sameProblem } from '../model/edits/same-problem.ts';
import { indexUsage, type Usage } from '../model/plan/usage.ts';
import type { Frame } from '../solver/run.ts';
import { currentDesign, useDesignStore } from './design-store.ts';
import { useRunStore } from './run-store.ts';

export interface Shown {
  /** The lightpaths that views draw: a frame of the run, else the design's plan, else none. */
  usage: Usage | undefined;
  /** They come from a frame, so they are unverified and may overload links. */
  preview: boolean;
}

export const useShown = create<Shown>(() => ({ usage: undefined, preview: false }));

let drawn: { source: unknown; design: Design } | undefined;

function frameToShow(design: Design): Frame | undefined {
  const { design: solved, status, frame, frames, replaying } = useRunStore.getState();
  if (!solved || !sameProblem(solved, design)) return undefined;
  if (replaying !== undefined) return frames[replaying];
  return status === 'idle' ? undefined : frame;
}

function sameNames(left: Design, right: Design): boolean {
  return left.nodes.every((node, index) => node.name === right.nodes[index]?.name);
}

function refresh(): void {
  const design = currentDesign();
  const assignment = frameToShow(design)?.assignment;
  const source = assignment ?? design.plan;
  if (drawn && drawn.source === source && sameNames(drawn.design, design)) return;
  drawn = { source, design };
  const lightpaths = assignment ? unpackAssignment(design, assignment) : design.plan?.lightpaths;
  useShown.setState({ usage: lightpaths && indexUsage(design, lightpaths), preview: assignment !== undefined });
}

useDesignStore.subscribe(refresh);
useRunStore.subscribe(refresh);
refresh();
