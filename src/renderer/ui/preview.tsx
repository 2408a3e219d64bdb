import { memo, type ReactNode } from 'react';
import { previewTokens } from './preview-tokens';

export const Preview = memo(function Preview({ text }: { text: string }): ReactNode {
  return previewTokens(text).map(({ text: part, kind }, index) => (
    kind ? <span key={index} style={{ color: `var(--syntax-${kind})` }}>{part}</span> : part
  ));
});
