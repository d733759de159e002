import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { IconButton } from './button.tsx';
import styles from './dialog.module.css';

interface DialogProps {
  title: string;
  description?: string;
  /** In pixels. It never outgrows the window. */
  width?: number;
  /** Buttons, with the main one last. */
  footer?: ReactNode;
  onClose: () => void;
  /** Called once it is gone and has given the focus back. */
  onClosed?: () => void;
  children: ReactNode;
}

/** Escape in an editor cancels only that edit, and a notice above the dialog can be used. */
function stayOpenWithin(selector: string, event: Event): void {
  if (event.target instanceof Element && event.target.closest(selector)) event.preventDefault();
}

/** A modal dialog, open for as long as it is mounted. */
export function Dialog({
  title,
  description,
  width = 460,
  footer,
  onClose,
  onClosed,
  children,
}: DialogProps): ReactNode {
  // Radix gives the focus back only to a trigger of its own, and actions open dialogs without one.
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className={styles.backdrop} />
        <Radix.Content
          className={styles.dialog}
          style={{ width }}
          onEscapeKeyDown={(event) => stayOpenWithin('[data-takes-escape]', event)}
          onInteractOutside={(event) => stayOpenWithin('[aria-live]', event)}
          onCloseAutoFocus={() => {
            opener?.focus();
            onClosed?.();
          }}
          {...(!description && { 'aria-describedby': undefined })}
        >
          <div className={styles.heading}>
            <Radix.Title className={styles.title}>{title}</Radix.Title>
            {description && <Radix.Description className={styles.description}>{description}</Radix.Description>}
          </div>
          <div className={styles.body}>{children}</div>
          {footer && <div className={styles.footer}>{footer}</div>}
          <IconButton className={styles.close} icon={X} label="Close" onClick={onClose} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
