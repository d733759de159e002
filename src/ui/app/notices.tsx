import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { dismiss, useNoticeStore, type Notice } from '../../state/notice-store.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import styles from './notices.module.css';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };
const MOST_SHOWN = 3;

/** Long enough to notice it and read it slowly. */
function readingMilliseconds(text: string): number {
  return 5000 + 60 * text.length;
}

/** They float in the window's corner where the inspector has no column to share with them. */
export function Notices({ floating }: { floating: boolean }): ReactNode {
  const notices = useNoticeStore((state) => state.notices);
  return (
    <section className={styles.notices} data-floating={floating} aria-label="Notices" aria-live="polite">
      {notices.slice(-MOST_SHOWN).map((notice) => (
        <NoticeCard key={notice.text} notice={notice} />
      ))}
    </section>
  );
}

/** Plain news leaves by itself. A problem, or an offer, waits for the user unless it is marked as passing. */
function NoticeCard({ notice }: { notice: Notice }): ReactNode {
  const { tone, text, remedy } = notice;
  const [hovered, setHovered] = useState(false);
  useEffect(() => {
    const passing = notice.passing ?? (notice.tone === 'info' && !notice.remedy);
    if (!passing || hovered) return;
    const timer = setTimeout(() => dismiss(notice), readingMilliseconds(notice.text));
    return () => clearTimeout(timer);
  }, [notice, hovered]);

  const Icon = ICONS[tone];
  return (
    <div
      className={styles.notice}
      data-tone={tone}
      onPointerEnter={() => setHovered(true)}
      onPointerLeave={() => setHovered(false)}
    >
      <Icon size={16} aria-hidden />
      <div>
        <p role={tone === 'info' ? undefined : 'alert'}>{text}</p>
        {remedy && (
          <Button
            onClick={() => {
              dismiss(notice);
              remedy.run();
            }}
          >
            {remedy.label}
          </Button>
        )}
      </div>
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
    </div>
  );
}
