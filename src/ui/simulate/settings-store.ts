import { create } from 'zustand';
import { parseRates, parseWidths, SIMULATION_DEFAULTS } from '../../solver/simulation/options.ts';
import type { SimulatorOptions } from '../../worker/simulating/simulator.ts';
import type { StudyName } from '../../worker/simulating/studies.ts';

export interface SimulationSettings {
  question: 'watch' | StudyName;
  policy: string;
  /** Those that a study plots beside it. */
  rivals: string[];
  /** In Erlangs; undefined until the user, or a short search, has chosen one. */
  load: number | undefined;
  /** Requests a second while watching; Infinity is full speed. */
  speed: number;
  targetPercent: number;
  routes: number;
  /** As typed; empty for the demands' own. */
  rates: string;
  widths: string;
  truncate: boolean;
  requests: number;
  runs: number;
  seed: number;
}

/** They belong to this visit, and are no part of the design. */
export const useSimulationSettings = create<SimulationSettings>(() => ({
  question: 'watch',
  policy: SIMULATION_DEFAULTS.policy,
  rivals: ['first-fit'],
  load: undefined,
  speed: 100,
  targetPercent: 0.1,
  routes: SIMULATION_DEFAULTS.routes,
  rates: '',
  widths: '',
  truncate: false,
  // A fifth of the command line's, so that a study takes seconds.
  requests: 20_000,
  runs: SIMULATION_DEFAULTS.runs,
  seed: SIMULATION_DEFAULTS.seed,
}));

export function simulatorOptions(): SimulatorOptions {
  const { routes, rates, widths, truncate, requests, runs, seed } = useSimulationSettings.getState();
  const sizes = { gbps: rates ? parseRates(rates) : undefined, widths: widths ? parseWidths(widths) : undefined };
  return { routes, ...sizes, truncate, requests, runs, seed };
}
