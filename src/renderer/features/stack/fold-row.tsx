import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface FoldRowProps extends ComponentProps<'div'> {
  label: string;
  /** It is never cut off. */
  detail?: string;
  isOpen: boolean;
}

/** Stands for rows that are seldom wanted. */
export function FoldRow({ label, detail, isOpen, ...props }: FoldRowProps): ReactNode {
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return (
    <div className="row frame fold" role="option" title={label} {...props}>
      <Chevron className="frame-mark" size={12} aria-hidden />
      <span className="frame-name truncate">{label}</span>{' '}
      {detail && <span className="frame-line">{detail}</span>}
      <span className="visually-hidden">{isOpen ? ', shown' : ', folded'}</span>
    </div>
  );
}

export function togglesFold(key: string, isOpen: boolean): boolean {
  return ['Enter', ' ', isOpen ? 'ArrowLeft' : 'ArrowRight'].includes(key);
}
