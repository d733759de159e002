import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { describeShortcut } from '../app/shortcut.ts';
import styles from './button.module.css';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'default' | 'primary' | 'ghost' | 'danger';
  icon?: LucideIcon;
}

export function Button({ variant = 'default', icon: Icon, className = '', children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`${styles.button} ${className}`} data-variant={variant} {...rest}>
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  icon: LucideIcon;
  /** Its accessible name and its tooltip. */
  label: string;
  shortcut?: string;
  /** For a toggle or a tool: whether it is on. */
  pressed?: boolean;
}

export function IconButton({ label, shortcut, pressed, className = '', ...rest }: IconButtonProps): ReactNode {
  return (
    <Button
      variant="ghost"
      className={`${styles.square} ${className}`}
      aria-label={label}
      aria-pressed={pressed}
      title={shortcut ? `${label} (${describeShortcut(shortcut)})` : label}
      {...rest}
    />
  );
}
