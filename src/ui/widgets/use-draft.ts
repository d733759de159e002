import { useState, type ChangeEvent, type KeyboardEvent } from 'react';

interface Draft {
  error: string | undefined;
  /** Forgets what was typed. */
  discard: () => void;
  input: {
    value: string;
    onChange: (event: ChangeEvent<HTMLInputElement>) => void;
    onBlur: () => void;
    onKeyDown: (event: KeyboardEvent) => void;
  };
}

/**
 * Holds typed text until Enter or a move of the focus, so that one entry is one edit. Escape drops it. `commit`
 * refuses the text by returning what is wrong with it.
 */
export function useDraft(saved: string, commit: (text: string) => string | undefined): Draft {
  const [draft, setDraft] = useState<{ over: string; text: string; error?: string }>();
  if (draft && draft.over !== saved) setDraft(undefined);
  const discard = (): void => setDraft(undefined);

  function finish(): void {
    if (!draft) return;
    const error = draft.text === saved ? undefined : commit(draft.text);
    setDraft(error === undefined ? undefined : { ...draft, error });
  }

  return {
    error: draft?.error,
    discard,
    input: {
      value: draft?.text ?? saved,
      onChange: (event) => setDraft({ over: saved, text: event.target.value }),
      onBlur: finish,
      onKeyDown: ({ key }) => {
        if (key === 'Enter') finish();
        if (key === 'Escape') discard();
      },
    },
  };
}
