import { create } from 'zustand';

export interface Notice {
  tone: 'info' | 'warning' | 'error';
  text: string;
  /** A way out, offered as a button. */
  remedy?: { label: string; run: () => void };
  /** It leaves by itself even if it warns or has a remedy, for the screen offers the same elsewhere. */
  passing?: boolean;
}

export const useNoticeStore = create<{ notices: Notice[] }>(() => ({ notices: [] }));

/** Tells the user something. Saying it again replaces the earlier notice. */
export function notify(notice: Notice): void {
  useNoticeStore.setState(({ notices }) => ({
    notices: [...notices.filter(({ text }) => text !== notice.text), notice],
  }));
}

export function dismiss(notice: Notice): void {
  useNoticeStore.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}
