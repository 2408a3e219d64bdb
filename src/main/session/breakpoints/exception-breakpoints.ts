import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { DEEPEST_LIBRARY_CALL } from '../../../shared/exception-frames';
import { type Breakpoint, EXCEPTION_FILTERS } from '../../../shared/requests/breakpoints';
import { UserError } from '../../../shared/user-error';
import { Commands } from '../../protocol';
import type { ExceptionFilters } from '../../protocol/breakpoints';
import type { RaisedException } from '../../protocol/stops';
import { programEnded } from '../agent-connection';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { StopWording } from '../run';
import type { Session } from '../session';
import type { Stop } from '../stop';
import { bound, failed } from './status';

const CLASS_NAME = /^!?(::)?\p{Lu}[\p{L}\p{N}_]*(::\p{Lu}[\p{L}\p{N}_]*)*$/u;
const HEADLINES = {
  raised: 'Exception raised',
  uncaught: 'Uncaught exception',
  testFailure: 'Test failed',
  serverError: 'Server error',
};

export class ExceptionBreakpoints implements Feature {
  filters: ExceptionFilters = {};

  constructor(private readonly session: Session) {}

  async set(wanted: Dap.ExceptionFilterOptions[]): Promise<Breakpoint[]> {
    this.filters = {};
    const statuses = wanted.map((options) => this.add(options));
    await this.session.configureAgents((debuggee) => this.send(debuggee));
    return statuses;
  }

  configure(debuggee: Debuggee): void {
    this.send(debuggee).catch(programEnded);
  }

  wording({ cause: { raised } }: Stop): StopWording | undefined {
    return raised && { description: HEADLINES[raised.kind], text: `${raised.type}: ${raised.message}` };
  }

  private send({ agent }: Debuggee): Promise<void> {
    return agent.request(Commands.setExceptionBreakpoints, { filters: this.filters });
  }

  private add({ filterId, condition = '' }: Dap.ExceptionFilterOptions): Breakpoint {
    const id = this.session.client.nextId();
    if (!EXCEPTION_FILTERS.some(({ filter }) => filter === filterId)) {
      return failed(id, `There is no exception filter "${filterId}".`);
    }
    const names = condition.split(/[\s,]+/).filter((name) => name !== '');
    const wrong = names.find((name) => !CLASS_NAME.test(name));
    if (wrong) return failed(id, `"${wrong}" is not a class name. Write a list such as: KeyError, !MyError`);

    const filter = (this.filters[filterId] ??= { only: [], except: [] });
    for (const name of names) (name.startsWith('!') ? filter.except : filter.only).push(name.replace(/^!?(::)?/, ''));
    return bound(id);
  }
}

/** The ids of the frames above the user's own, at a failure that a library raised for it. */
export async function framesAboveUsers(stop: Stop, thread: number): Promise<Set<number>> {
  const { raised } = stop.cause;
  if (!raised || raised.kind === 'raised' || thread !== stop.cause.thread) return new Set();
  const { frames } = await stop.stack(thread, 0, DEEPEST_LIBRARY_CALL);
  const users = frames.findIndex(({ kind }) => kind === 'user');
  return new Set(frames.slice(0, Math.max(0, users)).map(({ id }) => id));
}

export function exceptionInfo({ cause: { raised } }: Stop): Dap.ExceptionInfoResponse['body'] {
  if (!raised) throw new UserError('The program did not stop for an exception.');
  return {
    exceptionId: raised.type,
    description: raised.message,
    breakMode: raised.kind === 'raised' ? 'always' : 'unhandled',
    details: details(raised),
  };
}

function details({ type, message, backtrace, cause }: RaisedException): Dap.ExceptionDetails {
  return {
    message,
    typeName: type.split('::').at(-1),
    fullTypeName: type,
    stackTrace: backtrace?.join('\n'),
    innerException: cause && [details(cause)],
  };
}
