import { registerActions } from './actions.ts';
import type { Feature, InspectorSection, View } from './feature.ts';

const features = Object.values(
  import.meta.glob<Feature>(['../*/feature.ts', '!./feature.ts'], { eager: true, import: 'default' }),
);

function inOrder<Item extends { order: number }>(items: Item[]): Item[] {
  return items.toSorted((left, right) => left.order - right.order);
}

export const VIEWS: View[] = inOrder(features.flatMap((feature) => feature.views ?? []));
export const SECTIONS: InspectorSection[] = inOrder(features.flatMap((feature) => feature.inspector ?? []));
export const LAYERS = features.flatMap((feature) => feature.layers ?? []);

// Handed over rather than exported, so that a feature can use the registry without importing itself.
registerActions(features.flatMap((feature) => feature.actions ?? []));
