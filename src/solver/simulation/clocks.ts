import type { Random } from '../../model/random.ts';
import { MinHeap } from '../routing/heap.ts';

/** Stands for a call where the next event is a request. */
export const ARRIVAL = -1;

/** With truncation, holding times stay below this many means. */
const LONGEST_HOLD = 2;

/** Puts Poisson arrivals and the departures of calls in order. The mean holding time is the unit of time. */
export interface Clock {
  /** Moves on to the next event: the call that leaves, or `ARRIVAL`. At a load of 0, that comes when all have left. */
  advance: (load: number) => number;
  /** Starts the holding time of a call that has just arrived. */
  hold: (call: number) => void;
}

/**
 * Exponential holding times have no memory, so no times need be kept: requests come at the rate `load`, each call
 * leaves at the rate 1, and the next event is drawn in those proportions.
 */
export class MemorylessClock implements Clock {
  private readonly random: Random;
  private readonly calls: number[] = [];
  private count = 0;

  constructor(random: Random) {
    this.random = random;
  }

  advance(load: number): number {
    const { calls } = this;
    const point = this.random.fraction() * (this.count + load);
    if (point >= this.count) return ARRIVAL;
    const leaving = calls[point | 0];
    calls[point | 0] = calls[--this.count];
    return leaving;
  }

  hold(call: number): void {
    this.calls[this.count++] = call;
  }
}

/** Draws again any holding time of twice the mean or more, and so has to keep each call's time of departure. */
export class TruncatedClock implements Clock {
  private readonly random: Random;
  private readonly departures = new MinHeap();
  private arrivalAt = 0;
  private hasArrived = true;

  constructor(random: Random) {
    this.random = random;
  }

  advance(load: number): number {
    const { departures } = this;
    if (this.hasArrived && load > 0) this.arrivalAt += this.exponential() / load;
    this.hasArrived = departures.size === 0 || (load > 0 && departures.leastKey > this.arrivalAt);
    return this.hasArrived ? ARRIVAL : departures.pop();
  }

  hold(call: number): void {
    let time = this.exponential();
    while (time >= LONGEST_HOLD) time = this.exponential();
    this.departures.push(call, this.arrivalAt + time);
  }

  private exponential(): number {
    return -Math.log(1 - this.random.fraction());
  }
}
