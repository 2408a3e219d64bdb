import * as z from 'zod';
import { UserError } from '../../../shared/user-error';
import { prepareLaunch } from '../../session/launch';
import { capabilities } from '../capabilities';
import { handler, type Handlers, plainHandler } from '../handler';

const text = z.string().refine((value) => !value.includes('\0'), 'holds a NUL character');
const size = z.int().min(1).max(10_000);

const launch = handler('setUp', {
  program: text.optional(),
  command: z.array(text).optional(),
  args: z.array(text).optional(),
  cwd: text.optional(),
  env: z.record(text.regex(/^[^=]+$/), text.nullable()).optional(),
  engine: z.enum(['auto', 'embedded', 'installed']).optional(),
  rubyPath: text.optional(),
  stopOnEntry: z.boolean().optional(),
  noDebug: z.boolean().optional(),
  stepIntoLibraries: z.boolean().optional(),
  terminal: z.object({ columns: size, rows: size }).optional(),
  keepInputOpen: z.boolean().optional(),
  scratch: z.boolean().optional(),
  console: z.enum(['internalConsole', 'integratedTerminal', 'externalTerminal']).optional(),
}, async (args, { session, client }) =>
  session.start(await prepareLaunch(args, session.client.paths, client.terminalFor(args.console))));

type Lifecycle = 'initialize' | 'launch' | 'configurationDone' | 'restart' | 'terminate' | 'disconnect' | 'cancel';

export const lifecycleHandlers: Handlers<Lifecycle> = {
  initialize: handler(
    'atOnce',
    {
      linesStartAt1: z.boolean().optional(),
      columnsStartAt1: z.boolean().optional(),
      supportsRunInTerminalRequest: z.boolean().optional(),
    },
    ({ linesStartAt1, columnsStartAt1, supportsRunInTerminalRequest = false }, { numbering, client }) => {
      client.hasTerminal = supportsRunInTerminalRequest;
      numbering.configure(linesStartAt1, columnsStartAt1);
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
