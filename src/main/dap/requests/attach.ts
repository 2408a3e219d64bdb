import type { AttachRequests } from '../../../shared/requests/attach';
import { UserError } from '../../../shared/user-error';
import { handler, type Handlers } from '../handler';
import { attachArguments } from '../launch-arguments';

export const attachHandlers: Handlers<keyof AttachRequests> = {
  attach: handler('setUp', attachArguments, async (args, { session }) => {
    if (session.run?.ended === false) throw new UserError('A program is already running. Disconnect from it first.');
    const { prepareAttach } = await import('../../engines/installed/attach');
    const { stopOnEntry = false, stepIntoLibraries, consoleInspect } = args;
    const settings = { attached: true, stopOnEntry, stepIntoLibraries, terminal: false, inputOpen: true };
    await session.start({ ...prepareAttach(args), ...settings, consoleInspect });
  }),
};
