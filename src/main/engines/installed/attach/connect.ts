import { connect } from 'node:net';
import type * as z from 'zod';
import { UserError } from '../../../../shared/user-error';
import { parseAddress } from './address';
import { Peer, PROTOCOL, verdict, type FromSession, type greeting } from './protocol';

export interface Connection {
  peer: Peer<FromSession | z.infer<typeof greeting>>;
  /** The version of the program's Ruby. */
  ruby: string;
}

const ANSWER_TIMEOUT_MS = 15_000;

/** Reaches a `bindscope exec`. Rejects with a UserError. */
export function connectTo(address: string, hello: { token?: string; check?: boolean }): Promise<Connection> {
  return new Promise((resolve, reject) => {
    const socket = connect(parseAddress(address));
    const peer: Connection['peer'] = new Peer(socket);
    const stranger = `What listens at ${address} is not \`bindscope exec\`.`;
    const deadline = setTimeout(() => fail(stranger), ANSWER_TIMEOUT_MS);
    const fail = (message: string): void => {
      clearTimeout(deadline);
      socket.destroy();
      reject(new UserError(message));
    };
    socket.on('error', (error) => fail(explain(error, address))).on('close', () => fail(stranger));
    peer.receiveWith((message) => {
      peer.receiveWith(undefined);
      const answer = verdict.safeParse(message).data;
      if (!answer || 'refused' in answer) return fail(answer?.refused ?? stranger);
      clearTimeout(deadline);
      peer.trust();
      resolve({ peer, ruby: answer.ruby });
    });
    socket.write(`${JSON.stringify({ bindscope: PROTOCOL, ...hello })}\n`);
  });
}

function explain({ code, message }: NodeJS.ErrnoException, address: string): string {
  if (code === 'EACCES') return `${address} belongs to another user.`;
  if (code !== 'ENOENT' && code !== 'ECONNREFUSED') return `Cannot reach ${address}: ${message}`;
  return `Nothing listens at ${address}. Start the program with \`bindscope exec -- COMMAND\`, which prints its address.`;
}
