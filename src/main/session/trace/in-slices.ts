import { setImmediate } from 'node:timers/promises';
import { UserError } from '../../../shared/user-error';

const SLICE_MS = 6;
const STEPS_BETWEEN_LOOKS = 512;

/** Repeats `step` until it answers false, and lets the rest of the process run every few milliseconds. */
export async function inSlices(step: () => boolean, signal?: AbortSignal): Promise<void> {
  for (;;) {
    const deadline = performance.now() + SLICE_MS;
    do {
      for (let count = 0; count < STEPS_BETWEEN_LOOKS; count++) if (!step()) return;
    } while (performance.now() < deadline);
    await setImmediate();
    if (signal?.aborted) throw new UserError('cancelled');
  }
}
