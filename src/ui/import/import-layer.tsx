import { FolderOpen } from 'lucide-react';
import { createRef, lazy, Suspense, useEffect, useState, type ChangeEvent, type ReactNode } from 'react';
import { messageOf } from '../../model/input-error.ts';
import { notify } from '../../state/notice-store.ts';
import styles from './drop-target.module.css';
import { usePreviewStore } from './preview-store.ts';

const PreviewDialog = lazy(async () => ({ default: (await import('./preview-dialog.tsx')).PreviewDialog }));

const TAKES_PASTE = 'textarea, [contenteditable], input:not([type=file]), [role=grid], [role=dialog]';
const CANVAS_COPY = /"format"\s*:\s*"lightloom-clipboard"/;

const fileInput = createRef<HTMLInputElement>();

export function chooseFiles(): void {
  fileInput.current?.click();
}

function open(files: File[]): void {
  if (files.length === 0) return;
  import('./open-files.ts')
    .then(({ openFiles }) => openFiles(files))
    .catch((error: unknown) => notify({ tone: 'error', text: `Nothing was opened. ${messageOf(error)}` }));
}

function onChosen({ target }: ChangeEvent<HTMLInputElement>): void {
  open([...(target.files ?? [])]);
  // Or choosing the same file again would be no change.
  target.value = '';
}

function onPaste(event: ClipboardEvent): void {
  const { clipboardData, target } = event;
  if (!clipboardData || event.defaultPrevented || (target instanceof Element && target.closest(TAKES_PASTE))) return;
  const text = clipboardData.getData('text/plain');
  if (CANVAS_COPY.test(text.slice(0, 300))) return;
  event.preventDefault();
  // A spreadsheet offers a picture of the cells beside their text.
  const files = [...clipboardData.files].filter((file) => !file.type.startsWith('image/'));
  open(files.length > 0 || !text.trim() ? files : [new File([text], 'Pasted text')]);
}

/** Listens for dropped and pasted files, and says whether files are being dragged over the page. */
function useIncomingFiles(): boolean {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const onFiles = (
      type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      act?: (data: DataTransfer) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        // Otherwise the browser leaves the page to show the file.
        event.preventDefault();
        act?.(event.dataTransfer);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    // Each element that the pointer crosses is entered before the last one is left.
    onFiles('dragenter', () => setDepth((now) => now + 1));
    onFiles('dragleave', () => setDepth((now) => Math.max(0, now - 1)));
    onFiles('dragover');
    onFiles('drop', ({ files }) => {
      setDepth(0);
      open([...files]);
    });
    addEventListener('paste', onPaste, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return depth > 0;
}

/** Every way in for a file: the file input, drag and drop, and paste. */
export function ImportLayer(): ReactNode {
  const isDragging = useIncomingFiles();
  const preview = usePreviewStore((state) => state.preview);
  return (
    <>
      <input
        ref={fileInput}
        className={styles.input}
        type="file"
        multiple
        aria-label="Open file"
        tabIndex={-1}
        onChange={onChosen}
      />
      {isDragging && (
        <div className={styles.target}>
          <FolderOpen size={28} aria-hidden />
          <strong>Drop to open</strong>A network and its traffic can come together.
        </div>
      )}
      <Suspense>{preview && <PreviewDialog preview={preview} />}</Suspense>
    </>
  );
}
