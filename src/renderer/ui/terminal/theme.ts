import type { ITerminalOptions } from '@xterm/xterm';

/** The window's own colours and font, as they are now. */
export function terminalLook(): ITerminalOptions {
  const style = getComputedStyle(document.documentElement);
  const token = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    fontFamily: token('font-code') || 'monospace',
    fontSize: 12,
    lineHeight: 1.2,
    minimumContrastRatio: 4.5,
    theme: {
      background: token('surface'),
      foreground: token('text'),
      cursor: token('accent'),
      cursorAccent: token('surface'),
      selectionBackground: token('selection'),
      scrollbarSliderBackground: token('text-disabled'),
      scrollbarSliderHoverBackground: token('border-strong'),
      scrollbarSliderActiveBackground: token('border-strong'),
      red: token('danger'),
      green: token('success'),
      yellow: token('syntax-constant'),
      blue: token('syntax-number'),
      magenta: token('syntax-keyword'),
      cyan: token('syntax-symbol'),
      brightBlack: token('text-muted'),
      brightRed: token('syntax-string'),
      brightYellow: token('warning'),
      brightBlue: token('syntax-method'),
      brightMagenta: token('syntax-variable'),
    },
  };
}
