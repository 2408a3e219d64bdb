import * as z from 'zod';
import { UserError } from '../../../shared/user-error';
import { prepareLaunch } from '../../session/launch';
import { capabilities } from '../capabilities';
import { handler, type Handlers, plainHandler } from '../handler';
import { launchArguments } from '../launch-arguments';

const launch = handler('setUp', launchArguments, async (args, { session, client }) =>
  session.start(await prepareLaunch(args, session.client.paths, client.terminalFor(args.console))));

type Lifecycle = 'initialize' | 'launch' | 'configurationDone' | 'restart' | 'terminate' | 'disconnect' | 'cancel';

export const lifecycleHandlers: Handlers<Lifecycle> = {
  initialize: handler(
    'atOnce',
    {
      clientID: z.string().optional(),
      linesStartAt1: z.boolean().optional(),
      columnsStartAt1: z.boolean().optional(),
      supportsRunInTerminalRequest: z.boolean().optional(),
    },
    ({ clientID, linesStartAt1, columnsStartAt1, supportsRunInTerminalRequest = false }, { numbering, client }) => {
      client.hasTerminal = supportsRunInTerminalRequest;
      client.knowsOwnRequests = clientID === 'bindscope';
      numbering.configure(linesStartAt1, columnsStartAt1, clientID);
      return capabilities;
    },
  ),

  launch: {
    turn: 'setUp',
    answer(args, context) {
      if (context.session.run?.ended === false) throw new UserError('A program is already running. Use restart.');
      return launch.answer(args, context);
    },
  },

  configurationDone: plainHandler('setUp', ({ session }) => session.configurationDone()),

  restart: handler('ending', { arguments: z.looseObject({}).optional() }, async (args, context) => {
    const { session } = context;
    if (!session.run) throw new UserError('No program has been launched.');
    const namesProgram = ['program', 'command', 'scratch'].some((key) => args.arguments?.[key] !== undefined);
    await (namesProgram ? launch.answer(args.arguments, context) : session.start(session.run.launch));
  }),

  terminate: plainHandler('ending', ({ session }) => session.terminate()),

  disconnect: handler('ending', { terminateDebuggee: z.boolean().optional() }, ({ terminateDebuggee }, { session }) =>
    session.leave(terminateDebuggee)),

  cancel: handler('atOnce', { requestId: z.number().optional() }, ({ requestId }, { cancel }) => {
    if (requestId !== undefined) cancel(requestId);
  }),
};
