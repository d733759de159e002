import { useMemo, useState, type ReactNode } from 'react';
import { countLightpaths, type Design } from '../../model/design.ts';
import { grid, randomGeometric, ring, torus } from '../../model/generators/networks.ts';
import { isInputError } from '../../model/input-error.ts';
import { LIMITS } from '../../model/limits.ts';
import { counted } from '../../model/presentation/wording.ts';
import { openDesign } from '../../state/design-store.ts';
import type { Closable } from '../app/dialog-on-request.tsx';
import { Button } from '../widgets/button.tsx';
import { Dialog } from '../widgets/dialog.tsx';
import { NetworkSketch } from '../widgets/network-sketch.tsx';
import { NumberField } from '../widgets/number-field.tsx';
import { Segmented } from '../widgets/segmented.tsx';
import styles from './generator-dialog.module.css';

const FIELDS = {
  nodes: { label: 'Nodes', min: 3, max: LIMITS.nodes, integer: true },
  rows: { label: 'Rows', min: 2, max: LIMITS.nodes, integer: true },
  columns: { label: 'Columns', min: 2, max: LIMITS.nodes, integer: true },
  degree: { label: 'Links a node', min: 2, max: 20, step: 0.5 },
  seed: { label: 'Seed', min: 0, max: 2 ** 31 - 1, integer: true },
};

type Values = Record<keyof typeof FIELDS, number>;

interface Generator {
  fields: (keyof Values)[];
  create: (values: Values) => Design;
}

const GENERATORS: Record<string, Generator> = {
  Ring: { fields: ['nodes'], create: ({ nodes }) => ring(nodes) },
  Grid: { fields: ['rows', 'columns'], create: ({ rows, columns }) => grid(rows, columns) },
  Torus: { fields: ['rows', 'columns'], create: ({ rows, columns }) => torus(rows, columns) },
  Random: {
    fields: ['nodes', 'degree', 'seed'],
    create: ({ nodes, degree, seed }) => randomGeometric(nodes, degree, seed),
  },
};

const SHAPES = Object.keys(GENERATORS).map((name) => ({ value: name, label: name }));

export function GeneratorDialog({ onClose }: Closable): ReactNode {
  const [shape, setShape] = useState('Ring');
  const [values, setValues] = useState<Values>({ nodes: 12, rows: 4, columns: 6, degree: 3, seed: 1 });
  const outcome = useMemo(() => generate(GENERATORS[shape], values), [shape, values]);
  const design = typeof outcome === 'string' ? undefined : outcome;

  function create(): void {
    openDesign(design!);
    onClose();
  }

  return (
    <Dialog
      title="Generate a network"
      description="It opens as a new design. The one you have open is kept."
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={!design} onClick={create}>
            Create
          </Button>
        </>
      }
    >
      <figure className={styles.preview}>
        {design && <NetworkSketch design={design} />}
        <figcaption aria-live="polite" data-refused={!design}>
          {typeof outcome === 'string' ? outcome : summarise(outcome)}
        </figcaption>
      </figure>
      <div className={styles.form}>
        <Segmented label="Shape" value={shape} options={SHAPES} onChange={setShape} />
        {GENERATORS[shape].fields.map((field) => (
          <NumberField
            key={field}
            {...FIELDS[field]}
            stepper
            value={values[field]}
            onChange={(value) => setValues({ ...values, [field]: value })}
          />
        ))}
      </div>
    </Dialog>
  );
}

/** The design, or why it cannot be made. */
function generate({ create }: Generator, values: Values): Design | string {
  try {
    return create(values);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return error.message;
  }
}

function summarise(design: Design): string {
  const traffic = design.fullMesh
    ? `a full mesh of ${counted(countLightpaths(design), 'lightpath')}`
    : 'too large for a full mesh, so no demands yet';
  return `${counted(design.nodes.length, 'node')}, ${counted(design.links.length, 'link')}, ${traffic}`;
}
