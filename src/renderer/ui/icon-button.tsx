import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { formatKeys } from './keys';

interface IconButtonProps extends ComponentProps<'button'> {
  icon: LucideIcon;
  /** The accessible name and the tooltip. */
  label: string;
  keys?: string;
  tone?: 'accent' | 'danger';
}

export function IconButton(props: IconButtonProps): ReactNode {
  const { icon: Icon, label, keys, tone, className, children, ...rest } = props;
  return (
    <button
      type="button"
      className={['icon-button', tone, className].filter(Boolean).join(' ')}
      aria-label={label}
      title={keys ? `${label} (${formatKeys(keys)})` : label}
      {...rest}
    >
      <Icon size={15} aria-hidden />
      {children}
    </button>
  );
}
