import { useEffect, useState, type ChangeEvent, type KeyboardEvent } from 'react';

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

/** A press elsewhere may remove the field before the focus moves, and a removed field hears of no blur. */
function leaveFieldFirst({ target }: PointerEvent): void {
  if (document.activeElement !== target) finishTyping();
}

/** Commits whatever is being typed in a field. */
export function finishTyping(): void {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
}

/**
 * Holds typed text until Enter or a move of the focus, so that one entry is one edit. Escape drops it. `commit`
 * refuses the text by returning what is wrong with it.
 */
export function useDraft(saved: string, commit: (text: string) => string | undefined): Draft {
  const [draft, setDraft] = useState<{ over: string; text: string; error?: string }>();
  if (draft && draft.over !== saved) setDraft(undefined);
  const discard = (): void => setDraft(undefined);

  const typing = draft !== undefined;
  useEffect(() => {
    if (!typing) return;
    addEventListener('pointerdown', leaveFieldFirst, true);
    return () => removeEventListener('pointerdown', leaveFieldFirst, true);
  }, [typing]);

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
