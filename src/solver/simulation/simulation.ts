import type { Hop, Lightpath } from '../../model/design.ts';
import { Random } from '../../model/random.ts';
import type { Pace, Search } from '../pace.ts';
import type { Candidate } from './candidates.ts';
import { ARRIVAL, MemorylessClock, TruncatedClock, type Clock } from './clocks.ts';
import { checkLoad, type Point } from './options.ts';
import { parametersFor, policyNamed } from './policies.ts';
import type { Chooser } from './policy.ts';
import type { Scenario } from './scenario.ts';
import { NO_ROOM, type Spectrum } from './spectrum.ts';
import { emptyTally, type BlockingCause, type Tally } from './tally.ts';

/** Of random numbers: for the requests, the policy and the clock. */
const STREAMS_A_RUN = 3;
const BATCHES_A_RUN = 10;

/** One independent run. Runs of the same seed and number meet the same sequence of requests, whatever their policy. */
export interface RunSpec extends Point {
  seed: number;
  run: number;
}

export interface LostRequest {
  demand: number;
  cause: BlockingCause;
  /** The links that it is put down to. */
  links: number[];
}

/** A lightpath in service. The records are reused, so that a request allocates nothing. */
interface Call {
  /** Undefined once it has left. */
  candidate: Candidate | undefined;
  demand: number;
  /** Per segment. */
  firstSlots: number[];
  /** Per hop. */
  fibres: number[];
}

/** Requests that arrive as a Poisson stream and hold for an exponential time, on one network under one policy. */
export class Simulation {
  /** It may be changed between requests. */
  load: number;
  tally: Tally;
  lastLost: LostRequest | undefined;
  readonly spectrum: Spectrum;
  private readonly scenario: Scenario;
  private readonly random: Random;
  private readonly chooser: Chooser;
  private readonly calls: Call[] = [];
  private readonly spareCalls: number[] = [];
  private readonly clock: Clock;
  private readonly firstSlots: Int32Array;

  constructor(scenario: Scenario, { load, policy: name, parameters, seed, run }: RunSpec) {
    checkLoad(load);
    const policy = policyNamed(name);
    const streamOf = (stream: number): Random =>
      new Random(new Random(seed).below(2 ** 31) + STREAMS_A_RUN * run + stream);
    this.scenario = scenario;
    this.load = load;
    this.random = streamOf(0);
    this.clock = scenario.truncate ? new TruncatedClock(streamOf(2)) : new MemorylessClock(streamOf(2));
    this.spectrum = scenario.createSpectrum();
    const context = { scenario, spectrum: this.spectrum, random: streamOf(1) };
    this.chooser = policy.create(context, parametersFor(policy, parameters));
    this.firstSlots = new Int32Array(2 * scenario.problem.network.nodeCount);
    this.tally = this.restartTally();
  }

  /** Offers `warmup` requests, and then `requests` more, which make up the tally. */
  *run(warmup: number, requests: number, pace: Pace): Search {
    yield* this.offerPaced(warmup, pace);
    const tally = this.restartTally();
    const batches = Math.min(BATCHES_A_RUN, requests);
    for (let batch = 1; batch <= batches; batch++) {
      const [size, blockedBefore] = [Math.round((batch * requests) / batches) - tally.requests, tally.blocked];
      yield* this.offerPaced(size, pace);
      tally.batches.push({ requests: size, blocked: tally.blocked - blockedBefore });
    }
  }

  *offerPaced(requests: number, pace: Pace): Search {
    for (let left = requests; left > 0;) {
      const count = Math.min(left, pace.allowance);
      for (let request = 0; request < count; request++) this.offer();
      left -= count;
      if (pace.tick(count)) yield;
    }
  }

  restartTally(): Tally {
    const { demands, links } = this.scenario.design;
    this.lastLost = undefined;
    return (this.tally = emptyTally(demands.length, links.length));
  }

  /** Moves on to the next request, and carries it or counts it as lost. */
  offer(): void {
    const { scenario, random, tally } = this;
    this.departUntilArrival(this.load);
    const demand = scenario.demandChoice.draw(random);
    const candidates = scenario.candidatesOf(demand, scenario.sizeChoice.draw(random));

    tally.requests++;
    tally.offeredByDemand[demand]++;
    const chosen = this.chooser.choose(candidates, this.firstSlots);
    if (chosen) this.connect(chosen, demand);
    else this.lose(demand, candidates);
  }

  /** Ends every lightpath that leaves before the next request at this load: at 0, all of them. */
  departUntilArrival(load: number): void {
    const { clock, calls, spectrum } = this;
    for (let index = clock.advance(load); index !== ARRIVAL; index = clock.advance(load)) {
      const call = calls[index];
      const { segments } = call.candidate!;
      for (let at = 0; at < segments.length; at++) {
        const { lanes, width, start } = segments[at];
        for (let hop = 0; hop < lanes.length; hop++) {
          spectrum.release(lanes[hop], call.fibres[start + hop], call.firstSlots[at], width);
        }
      }
      call.candidate = undefined;
      this.spareCalls.push(index);
    }
  }

  get inService(): number {
    return this.calls.length - this.spareCalls.length;
  }

  /** Those in service, without the design's locked ones. */
  lightpaths(): Lightpath[] {
    return this.calls.flatMap((call) => (call.candidate ? this.lightpathOf(call, call.candidate) : []));
  }

  private connect(candidate: Candidate, demand: number): void {
    const { calls, firstSlots, spectrum } = this;
    const index = this.spareCalls.pop() ?? calls.push({ candidate, demand, firstSlots: [], fibres: [] }) - 1;
    const call = calls[index];
    call.candidate = candidate;
    call.demand = demand;
    for (let at = 0; at < candidate.segments.length; at++) {
      const { lanes, width, start } = candidate.segments[at];
      call.firstSlots[at] = firstSlots[at];
      for (let hop = 0; hop < lanes.length; hop++)
        call.fibres[start + hop] = spectrum.take(lanes[hop], firstSlots[at], width);
    }
    this.clock.hold(index);
  }

  private lose(demand: number, candidates: readonly Candidate[]): void {
    const { tally } = this;
    const { cause, links } = this.diagnose(candidates);
    tally.blocked++;
    tally.byCause[cause]++;
    tally.blockedByDemand[demand]++;
    for (const link of links) tally.blockedByLink[link] += 1 / links.length;
    this.lastLost = { demand, cause, links };
  }

  /** Blames the fullest link of the first route that has room on all, or else the first route's links without room. */
  private diagnose(candidates: readonly Candidate[]): Omit<LostRequest, 'demand'> {
    if (candidates.length === 0) return { cause: 'no-route', links: [] };
    const { spectrum } = this;
    const { laneShift } = this.scenario.problem.network;
    const linkOf = (lane: number): number => (lane << laneShift) >> 1;
    const isFull = (lane: number, width: number): boolean => !spectrum.hasRoom(lane, width);
    const roomy = candidates.find(({ segments }) =>
      segments.every(({ lanes, width }) => !lanes.some((lane) => isFull(lane, width))),
    );
    if (!roomy) {
      const links: number[] = [];
      for (const { lanes, width } of candidates[0].segments) {
        for (const lane of lanes) if (isFull(lane, width)) links.push(linkOf(lane));
      }
      return { cause: 'no-room', links };
    }
    const { lanes } = roomy.segments.find((segment) => spectrum.firstFit(segment.lanes, segment.width) === NO_ROOM)!;
    const roomOn = (lane: number): number => spectrum.capacity[lane] - spectrum.used[lane];
    const fullest = lanes.reduce((worst, lane) => (roomOn(lane) < roomOn(worst) ? lane : worst));
    return { cause: 'no-common-wavelength', links: [linkOf(fullest)] };
  }

  private lightpathOf({ demand, firstSlots, fibres }: Call, { arcs, workingHops, segments }: Candidate): Lightpath {
    const { design, problem } = this.scenario;
    const hops = segments.flatMap(({ start, end, width, mode, regenerated }, at) => {
      const changesWavelength = start !== 0 && start !== workingHops && firstSlots[at] !== firstSlots[at - 1];
      const hasConverter = design.nodes[problem.network.head[arcs[start] ^ 1]].converter;
      const isRegenerated = regenerated || (changesWavelength && !hasConverter);
      return arcs.slice(start, end).map((arc, hop): Hop => ({
        link: design.links[arc >> 1].id,
        fibre: fibres[start + hop] + 1,
        wavelength: firstSlots[at] + 1,
        ...(width > 1 && { width }),
        ...(mode !== undefined && { mode }),
        ...(hop === 0 && isRegenerated && { regenerated: true }),
      }));
    });
    const backup = hops.splice(workingHops);
    return { demand: design.demands[demand].id, hops, ...(backup.length > 0 && { backup }) };
  }
}
