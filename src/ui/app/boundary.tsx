import { TriangleAlert } from 'lucide-react';
import { Suspense, useEffect, type ReactNode } from 'react';
import { ErrorBoundary, type FallbackProps } from 'react-error-boundary';
import { messageOf } from '../../model/input-error.ts';
import { useDesignStore } from '../../state/design-store.ts';
import { notify } from '../../state/notice-store.ts';
import { Button } from '../widgets/button.tsx';
import { EmptyState } from '../widgets/empty-state.tsx';

/** The browser and React both remember a script that failed to load, so only a reload tries it again. */
function isMissingScript(error: unknown): boolean {
  return /dynamically imported module|module script failed|preload CSS/i.test(messageOf(error));
}

function retryFor({ error, resetErrorBoundary }: FallbackProps): { label: string; run: () => void } {
  if (isMissingScript(error)) return { label: 'Reload the page', run: () => location.reload() };
  return { label: 'Try again', run: () => resetErrorBoundary() };
}

interface BoundaryProps {
  /** Starts a sentence: "The map". */
  name: string;
  children: ReactNode;
}

/** Waits for a lazy part of the screen, and keeps its crash from the rest. Another design gets a fresh start. */
export function Boundary({ name, children }: BoundaryProps): ReactNode {
  const documentId = useDesignStore((state) => state.documentId);
  return (
    <ErrorBoundary resetKeys={[documentId]} fallbackRender={(crash) => <Crash name={name} {...crash} />}>
      <Suspense>{children}</Suspense>
    </ErrorBoundary>
  );
}

function Crash({ name, ...crash }: FallbackProps & { name: string }): ReactNode {
  const { label, run } = retryFor(crash);
  return (
    <EmptyState icon={TriangleAlert} title={`${name} stopped working`} action={<Button onClick={run}>{label}</Button>}>
      <p role="alert">Your design is safe. {messageOf(crash.error)}</p>
    </EmptyState>
  );
}

/** The same for a dialog or listener, which has no place of its own to report a crash. */
export function LayerBoundary({ children }: { children: ReactNode }): ReactNode {
  return (
    <ErrorBoundary FallbackComponent={LayerCrash}>
      <Suspense>{children}</Suspense>
    </ErrorBoundary>
  );
}

function LayerCrash({ error, resetErrorBoundary }: FallbackProps): ReactNode {
  useEffect(() => {
    const text = `A dialog stopped working. Your design is safe. ${messageOf(error)}`;
    notify({ tone: 'error', text, remedy: retryFor({ error, resetErrorBoundary }) });
  }, [error, resetErrorBoundary]);
  return null;
}
