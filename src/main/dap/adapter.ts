import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import * as z from 'zod';
import type { Command, Events } from '../../shared/requests';
import { messageOf, UserError } from '../../shared/user-error';
import { Client } from '../session/client';
import { addFeatures } from '../session/features';
import { Session } from '../session/session';
import type { Stop } from '../session/stop';
import { type Handler, plainHandler } from './handler';
import { Numbering } from './numbering';
import { RequestOrder } from './request-order';
import { handlers } from './requests';
import { ReverseRequests } from './reverse-requests';

/** One DAP connection, which serves one program and its restarts. It does no framing. */
export interface DebugAdapter {
  /** Takes any value: a message that is not a well-formed request is answered with an error or dropped. */
  receive(message: unknown): void;
  /** While the connection is congested, a program that prints waits. */
  setCongested(congested: boolean): void;
  /** Ends the program, if it still runs. */
  dispose(): Promise<void>;
}

const requestShape = z.object({
  seq: z.number(),
  type: z.literal('request'),
  command: z.string(),
  arguments: z.unknown().optional(),
});
type Request = z.infer<typeof requestShape>;

class Adapter implements DebugAdapter {
  private readonly session = new Session(new Client((event, body) => this.emit(event, body)));
  private readonly features = addFeatures(this.session);
  private readonly numbering = new Numbering();
  private readonly unanswered = new Map<number, AbortController>();
  private readonly client = new ReverseRequests((command, args) => {
    const request = { seq: ++this.lastSeq, type: 'request', command, arguments: args };
    // Only a client that declared runInTerminal gets one, so the others' types need not allow for requests.
    this.send(request as never);
    return request.seq;
  });
  private readonly order = new RequestOrder(this.session);
  private lastSeq = 0;
  private disposed = false;

  constructor(private readonly send: (message: Dap.Response | Dap.Event) => void) {}

  receive(message: unknown): void {
    const request = requestShape.safeParse(message).data;
    if (!request) return this.client.receive(message);
    if (this.disposed) return;
    const handler = handlerFor(request.command);
    this.order.schedule(handler.turn, () => this.answer(request, handler)).catch((error: unknown) =>
      console.error(`bindscope: the answer to ${request.command} could not be sent: ${messageOf(error)}`));
  }

  setCongested(congested: boolean): void {
    this.session.run?.output.setCongested(congested);
  }

  async dispose(): Promise<void> {
    this.disposed = true;
    await this.order.settled();
    await this.session.leave();
  }

  private async answer({ seq, command, arguments: args }: Request, handler: Handler<unknown>): Promise<void> {
    const controller = new AbortController();
    this.unanswered.set(seq, controller);
    const { stops } = this.session;
    let outcome: Pick<Dap.Response, 'success' | 'message' | 'body'>;
    try {
      const body = await handler.answer(args, {
        ...this.features,
        session: this.session,
        signal: controller.signal,
        numbering: this.numbering,
        client: this.client,
        cancel: (requestId) => this.unanswered.get(requestId)?.abort(),
      });
      outcome = { success: true, body };
    } catch (error) {
      outcome = failure(command, error);
    }
    this.unanswered.delete(seq);
    this.send({ seq: ++this.lastSeq, type: 'response', request_seq: seq, command, ...outcome });
    if (command === 'initialize' && outcome.success) this.emit('initialized', undefined);
    if (handler.turn === 'moving' && command.startsWith('bindscope/')) this.tellWhatLeft(stops);
  }

  /** DAP asks for `continued` when no standard request implied it. Otherwise an editor goes on showing the stop. */
  private tellWhatLeft(stops: Stop[]): void {
    if (this.client.knowsOwnRequests || this.session.run?.ended) return;
    for (const { debuggee, cause } of stops) {
      if (this.session.stops.some((stop) => stop.debuggee === debuggee)) continue;
      this.emit('continued', { threadId: debuggee.threadId(cause.thread), allThreadsContinued: stops.length === 1 });
    }
  }

  private emit(event: keyof Events, body: unknown): void {
    if (event === 'breakpoint') {
      const { reason, breakpoint } = body as Events['breakpoint'];
      body = { reason, breakpoint: this.numbering.toClient(breakpoint) };
    }
    this.send({ seq: ++this.lastSeq, type: 'event', event, body });
  }
}

function handlerFor(command: string): Handler<unknown> {
  if (Object.hasOwn(handlers, command)) return handlers[command as Command];
  return plainHandler('atOnce', () => {
    throw new UserError(`Bindscope does not support the request "${command}".`);
  });
}

function failure(command: string, error: unknown): Pick<Dap.ErrorResponse, 'success' | 'message' | 'body'> {
  const message = error instanceof UserError ? error.message : `Bindscope failed in ${command}: ${messageOf(error)}`;
  // A client reads braces in `format` as placeholders, so text that has any goes in as a variable.
  const text = /[{}]/.test(message) ? { format: '{message}', variables: { message } } : { format: message };
  return { success: false, message, body: { error: { id: 1, ...text } } };
}

export function createAdapter(send: (message: Dap.Response | Dap.Event) => void): DebugAdapter {
  return new Adapter(send);
}
