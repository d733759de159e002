import cytoscape, { type Core, type ElementDefinition, type StylesheetJson } from 'cytoscape';
import type { Point } from '../../../model/geography/geography.ts';
import type { Viewport } from '../../../state/canvas-store.ts';
import { stretchAt, symbolScale } from '../viewport.ts';
import type { Shape } from './shapes.ts';

/** One Cytoscape instance, kept in step with a list of shapes by difference. It only paints: it gets no events. */
export class Layer {
  private readonly container = document.createElement('div');
  private readonly graph: Core;
  private shapes: readonly Shape[] = [];
  private drawn = new Map<string, Shape>();

  constructor(parent: HTMLElement, style: StylesheetJson) {
    parent.append(this.container);
    this.graph = cytoscape({ container: this.container, style, layout: { name: 'preset' } });
  }

  draw(shapes: readonly Shape[], placeOf: (node: string) => Point, { x, y, zoom }: Viewport): void {
    // Cytoscape's zoom sets the size of symbols; the rest of ours goes into the distances between them.
    const [scale, stretch] = [symbolScale(zoom), stretchAt(zoom)];
    const positionOf = ({ nodes, offset = { x: 0, y: 0 } }: Shape): Point => {
      const place = placeOf(nodes[0]);
      return { x: (place.x + offset.x) * stretch, y: (place.y + offset.y) * stretch };
    };
    const { graph } = this;
    graph.batch(() => {
      if (shapes !== this.shapes) this.update(shapes, positionOf);
      for (const shape of shapes) {
        if (shape.nodes.length > 1) break;
        const node = graph.getElementById(shape.data.id);
        const [now, wanted] = [node.position(), positionOf(shape)];
        if (now.x !== wanted.x || now.y !== wanted.y) node.position(wanted);
      }
    });
    if (graph.zoom() !== scale || graph.pan().x !== x || graph.pan().y !== y)
      graph.viewport({ zoom: scale, pan: { x, y } });
  }

  resize(): void {
    this.graph.resize();
  }

  destroy(): void {
    this.graph.destroy();
    this.container.remove();
  }

  private update(shapes: readonly Shape[], positionOf: (shape: Shape) => Point): void {
    const { graph, drawn } = this;
    const wanted = new Map(shapes.map((shape) => [shape.data.id, shape]));
    // Cytoscape cannot give an edge other ends in place.
    const stays = ({ data }: Shape, next?: Shape): boolean =>
      next !== undefined && data.source === next.data.source && data.target === next.data.target;
    const gone = graph.collection();
    for (const [id, shape] of drawn) {
      if (stays(shape, wanted.get(id))) continue;
      gone.merge(graph.getElementById(id));
      drawn.delete(id);
    }
    if (gone.nonempty()) gone.remove();

    const added: ElementDefinition[] = [];
    for (const [id, shape] of wanted) {
      const { classes, data, nodes } = shape;
      const old = drawn.get(id);
      if (!old) added.push({ classes, data: { ...data }, ...(nodes.length === 1 && { position: positionOf(shape) }) });
      else if (!looksSame(old, shape)) graph.getElementById(id).data(data).classes(classes);
    }
    if (added.length > 0) graph.add(added);
    [this.shapes, this.drawn] = [shapes, wanted];
  }
}

function looksSame(one: Shape, other: Shape): boolean {
  return one.classes === other.classes && Object.keys(other.data).every((key) => one.data[key] === other.data[key]);
}
