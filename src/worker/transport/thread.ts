import { wrap, type Endpoint, type Remote } from 'comlink';

/** Comlink does not listen for `messageerror`, so the call would wait for ever. */
export const UNREADABLE_ANSWER = "Its worker's answer could not be read, perhaps for lack of memory.";

/** What a Web Worker and a Node worker thread have in common. */
export interface Port {
  endpoint: Endpoint;
  onDeath: (listener: (cause: string) => void) => void;
  terminate: () => void;
  /** In Node, a thread that is not held lets the process end. */
  hold?: (held: boolean) => void;
}

/** A Comlink API on another thread. Comlink never settles a call to a dead worker; `call` does. */
export class Thread<Api> {
  private readonly port: Port;
  private readonly api: Remote<Api>;
  private readonly pending = new Set<(death: Error) => void>();
  private death: Error | undefined;

  constructor(port: Port) {
    this.port = port;
    this.api = wrap<Api>(port.endpoint);
    port.onDeath((cause) => this.terminate(cause));
  }

  get alive(): boolean {
    return !this.death;
  }

  call<Result>(job: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.death) return reject(this.death);
      this.pending.add(reject);
      job(this.api)
        .then(resolve, reject)
        .finally(() => this.pending.delete(reject));
    });
  }

  /** A call that needs no answer. If the thread is dead, the next `call` says so. */
  tell(job: (api: Remote<Api>) => Promise<void>): void {
    this.call(job).catch(() => undefined);
  }

  hold(held: boolean): void {
    this.port.hold?.(held);
  }

  terminate(cause = 'Its worker was ended.'): void {
    if (this.death) return;
    this.death = new Error(cause);
    this.port.terminate();
    for (const reject of this.pending) reject(this.death);
    this.pending.clear();
  }
}
