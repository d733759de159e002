import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStorageStore } from '../../state/storage/outbox.ts';
import { Button } from '../widgets/button.tsx';
import { downloadDesign } from './rescue.ts';

/** Stays in the top bar for as long as saving fails, long after the notice has been dismissed. */
export function NotSaved(): ReactNode {
  const problem = useStorageStore((state) => state.problem);
  if (problem === undefined) return null;
  return (
    <Button
      variant="danger"
      icon={TriangleAlert}
      title={`${problem} Click to download the design.`}
      onClick={() => downloadDesign()}
    >
      Not saved
    </Button>
  );
}
