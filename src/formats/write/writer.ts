import type { Design, Plan } from '../../model/design.ts';

export type PlannedDesign = Design & { plan: Plan };

export interface Content {
  data: string | Uint8Array<ArrayBuffer>;
  /** What the file leaves out or assumes. */
  warnings?: string[];
}

/** Makes a format's files, in the order of its endings. Any plan in the design has passed the verifier. */
export type Write<Given extends Design = Design> = (design: Given) => Content[];
