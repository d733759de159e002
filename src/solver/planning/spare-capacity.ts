import { placeReader } from '../../model/plan/assignment.ts';
import type { Design, Lightpath } from '../../model/design.ts';
import { FreeRoutes } from '../packing/free-routes.ts';
import { Occupancy } from '../packing/occupancy.ts';
import { compileProblem, type Problem } from '../problem.ts';

/** What a valid plan leaves free, and the routes through it. */
export class SpareCapacity {
  readonly problem: Problem;
  readonly occupancy: Occupancy;
  readonly placesOf: ReturnType<typeof placeReader>;
  readonly routes: FreeRoutes;

  constructor(design: Design, lightpaths: readonly Lightpath[]) {
    this.problem = compileProblem({ ...design, demands: [], plan: undefined, outdated: undefined });
    this.occupancy = new Occupancy(this.problem);
    this.routes = new FreeRoutes(this.problem, this.occupancy);
    this.placesOf = placeReader(design);
    for (const route of lightpaths.flatMap(this.placesOf)) this.occupancy.take(route);
  }
}
