import type { Random } from '../../model/random.ts';
import type { Parameters, ParameterSpec } from '../parameters.ts';
import type { Scenario } from './scenario.ts';
import type { Spectrum } from './spectrum.ts';

/** A rule that gives each request a route and wavelength. The page's list, `--policy` and `--help` read this entry. */
export interface Policy {
  name: string;
  summary: string;
  parameters: readonly ParameterSpec[];
  create: (context: PolicyContext, parameters: Parameters) => Chooser;
}

export interface PolicyContext {
  scenario: Scenario;
  spectrum: Spectrum;
  /** The policy's own, so that every policy meets the same requests. */
  random: Random;
}

export interface Chooser {
  /**
   * Picks from a list of the scenario's table. Returns the candidate's place, with the first slot of each of its
   * segments in `firstSlots`; or `NO_CANDIDATE` if none has room. It takes nothing itself.
   */
  choose: (data: Int32Array, list: number, firstSlots: Int32Array) => number;
}
