import * as z from 'zod';
import type { AttachRequests } from '../../../shared/requests/attach';
import { UserError } from '../../../shared/user-error';
import { handler, type Handlers } from '../handler';

const path = z.string().min(1).refine((value) => !value.includes('\0'), 'holds a NUL character');

export const attachHandlers: Handlers<keyof AttachRequests> = {
  attach: handler('setUp', {
    address: path,
    token: z.string().max(1000).optional(),
    pathMappings: z.array(z.object({ remoteRoot: path, localRoot: path })).optional(),
    stopOnEntry: z.boolean().optional(),
    stepIntoLibraries: z.boolean().optional(),
  }, async (args, { session }) => {
    if (session.run?.ended === false) throw new UserError('A program is already running. Disconnect from it first.');
    const { prepareAttach } = await import('../../engines/installed/attach');
    const { stopOnEntry = false, stepIntoLibraries } = args;
    const settings = { attached: true, stopOnEntry, stepIntoLibraries, terminal: false, inputOpen: true };
    await session.start({ ...prepareAttach(args), ...settings });
  }),
};
