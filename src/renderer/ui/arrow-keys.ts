import type { KeyboardEvent } from 'react';

type Axis = 'horizontal' | 'vertical';

const steps: Record<Axis, Record<string, number>> = {
  horizontal: { ArrowLeft: -1, ArrowRight: 1 },
  vertical: { ArrowUp: -1, ArrowDown: 1 },
};

/** Moves the focus among the elements that match `selector`, and returns the one that got it. */
export function focusByArrow(event: KeyboardEvent, selector: string, axis: Axis): HTMLElement | undefined {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>(selector)];
  const current = items.findIndex((item) => item.contains(document.activeElement));
  const step = steps[axis][event.key];
  const index = step ? (current + step) % items.length : { Home: 0, End: -1 }[event.key];
  const next = index === undefined ? undefined : items.at(index);
  if (next) event.preventDefault();
  next?.focus();
  return next;
}
