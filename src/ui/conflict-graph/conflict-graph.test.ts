import { describe, expect, it } from 'vitest';
import { ConflictGraph } from '../../model/plan/conflict-graph.ts';
import { finland } from '../../model/examples/finland.ts';
import { square } from '../../model/examples/square.ts';
import { indexUsage } from '../../model/plan/usage.ts';
import { runToEnd } from '../../solver/run.ts';
import { designOf, environment } from '../../testing/designs.ts';
import { highlightOf } from '../wavelengths/highlight.ts';
import { arrange } from './arrangement.ts';
import { fromScreen, moveCamera, WHOLE } from './camera.ts';
import { chooseFocus, MOST_EDGES } from './focus.ts';
import { Glide } from './glide.ts';
import { groupByWavelength, vertexAfterKey, wavelengthOf } from './groups.ts';

const SIZE = { width: 1060, height: 220 };

async function solved(design) {
  const { plan } = await runToEnd(design, { method: 'greedy' }, environment);
  const graph = new ConflictGraph(design, indexUsage(design, plan.lightpaths));
  return {
    graph,
    grouped: groupByWavelength(graph),
    focusOn: (selection) => chooseFocus(design, graph, highlightOf(selection)),
  };
}

const pairsOf = (edges) => edges.map(({ from, to }) => `${Math.min(from, to)}-${Math.max(from, to)}`).sort();

describe('the focus', () => {
  it('is every edge of a small graph', async () => {
    const { graph, focusOn } = await solved(square());
    expect(focusOn({})).toMatchObject({
      edges: [...graph.edges()],
      sentence: expect.stringContaining('Every edge is drawn.'),
    });
  });

  it("is exactly a wavelength's or a link's edges, each once", async () => {
    const { graph, focusOn } = await solved(finland());
    const all = [...graph.edges()];
    const on = (vertex) => wavelengthOf(graph.vertices[vertex]) === 40;
    expect(pairsOf(focusOn({ wavelength: 40 }).edges)).toEqual(
      pairsOf(all.filter(({ from, to }) => on(from) || on(to))),
    );

    const { link } = graph.lanes[0];
    const crosses = (vertex) => graph.vertices[vertex].lightpath.hops.some((hop) => hop.link === link.id);
    expect(pairsOf(focusOn({ links: [link.id] }).edges)).toEqual(
      pairsOf(all.filter(({ from, to }) => crosses(from) && crosses(to))),
    );
  });

  it('says so when it draws only a sample', async () => {
    const { edges, sentence } = (await solved(designOf('A-B', 'A-B*100'))).focusOn({ links: ['l1'] });
    expect(edges.length).toBeLessThanOrEqual(MOST_EDGES);
    expect(sentence).toMatch(/^A sample of [\d,]+ edges of link A – B; the others are left out/);
  });
});

describe('the arrangement', () => {
  it.each([square, finland])('keeps every vertex in sight and clear of the others: %o', async (example) => {
    const { seats } = arrange((await solved(example())).grouped, SIZE);
    expect(seats.filter(({ x, y }) => !(x > 0 && y > 0 && x < SIZE.width && y < SIZE.height))).toEqual([]);
    const touch = (one, other) =>
      one !== other && Math.hypot(one.x - other.x, one.y - other.y) < one.radius + other.radius;
    expect(seats.filter((one) => seats.some((other) => touch(one, other)))).toEqual([]);
  });

  it('lets the arrow keys reach every vertex', async () => {
    const { grouped } = await solved(square());
    let vertex;
    expect(new Set(grouped.order.map(() => (vertex = vertexAfterKey(grouped, vertex, 'ArrowLeft')))).size).toBe(6);
  });
});

describe('the camera', () => {
  it('zooms about the pointer, and never shows what lies outside the drawing', () => {
    const pointer = { x: 300, y: 100 };
    const zoomed = moveCamera(WHOLE, SIZE, pointer, pointer, 4);
    expect(fromScreen(zoomed, pointer)).toEqual(pointer);
    expect(moveCamera(zoomed, SIZE, pointer, { x: 9000, y: -9000 })).toEqual({ x: 0, y: -660, scale: 4 });
  });
});

describe('gliding', () => {
  const [left, right] = [0, 100].map((x) => Array.from({ length: 500 }, (_, y) => ({ x, y })));
  const inFlight = (searching) => {
    const glide = new Glide();
    glide.step(left, 0, searching);
    glide.step(right, 1000, searching);
    const flying = glide.step(right, 1100, searching).points.filter(({ x }) => x > 0 && x < 100).length;
    expect(glide.step(right, 2000, searching)).toEqual({ points: right, moving: false });
    return flying;
  };

  it('flies every vertex after a step, but only a share in a hot search, and all arrive', () => {
    expect([inFlight(false), inFlight(true)]).toEqual([500, 20]);
  });
});
