import type { Scope } from '../../../shared/requests/values';
import { UserError } from '../../../shared/user-error';
import { type Context, pageOf, referenceTo } from './context';
import { noteRow } from './present';

export const FRAME_HAS_ENDED = 'The stack was full, so this frame ended unseen, and only its line is known.';

/** Stands in for the scopes of a frame that is only a line of a backtrace. */
export function endedScope(context: Context): Scope {
  const variablesReference = referenceTo({
    context,
    list: (paging) => Promise.resolve(pageOf([noteRow('(variables)', FRAME_HAS_ENDED)], paging)),
    assign: () => Promise.reject(new UserError(FRAME_HAS_ENDED)),
  });
  return { name: 'Locals', kind: 'method', key: 'ended', enclosing: false, expensive: false, variablesReference };
}
