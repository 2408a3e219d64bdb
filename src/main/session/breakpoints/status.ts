import type { Breakpoint } from '../../../shared/requests/breakpoints';

export function failed(id: number, message: string): Breakpoint {
  return { id, verified: false, state: 'failed', reason: 'failed', message };
}

export function pending(id: number, message: string): Breakpoint {
  return { id, verified: false, state: 'pending', reason: 'pending', message };
}

export function bound(id: number): Breakpoint {
  return { id, verified: true, state: 'bound' };
}
