import type { Design } from '../../model/design.ts';
import type { Findings } from '../../solver/incumbent.ts';
import type { Host } from '../../solver/method.ts';
import { PacedRun, type Controls, type Job, type Report, type Started } from './paced-run.ts';

/** What a solver thread offers through Comlink. It works on one run at a time. */
export class SolverApi {
  private readonly host: Host;
  private run: PacedRun | undefined;

  constructor(host: Host) {
    this.host = host;
  }

  start(design: Design, job: Job): Started {
    this.cancel();
    this.run = new PacedRun(design, job, this.host);
    return this.run.started;
  }

  /** Answers when there is something to tell; with undefined if the run was cancelled. */
  async report(): Promise<Report | undefined> {
    return this.run?.report();
  }

  control(change: Partial<Controls>): void {
    this.run?.control(change);
  }

  receive(findings: Findings): void {
    this.run?.receive(findings);
  }

  cancel(): void {
    this.run?.cancel();
    this.run = undefined;
  }
}
