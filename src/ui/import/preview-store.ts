import { create } from 'zustand';
import type { ReadOptions } from '../../formats/read.ts';
import type { Reading } from '../../worker/jobs/reader.ts';

export interface Preview {
  files: readonly File[];
  /** The guesses that the user has changed. */
  parts: NonNullable<ReadOptions['parts']>;
  reading: Reading;
  /** A guess has changed, and `reading` does not show it yet. */
  busy: boolean;
}

export const usePreviewStore = create<{ preview?: Preview }>(() => ({}));
