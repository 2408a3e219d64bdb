import { randomBytes } from 'node:crypto';
import type { Server } from 'node:net';
import { join, resolve } from 'node:path';
import { isatty } from 'node:tty';
import { UserError } from '../../shared/user-error';
import type { Program } from '../engines/engine';
import type { Address } from '../engines/installed/attach/address';
import { openDoor } from '../engines/installed/attach/door';
import { Relay } from '../engines/installed/attach/relay';
import { commandFor } from '../engines/installed/command';
import { makePrivateFolder, removeFolder } from '../engines/installed/private-folder';
import { PipedChild } from '../engines/installed/process/piped';
import { findRuby } from '../engines/installed/ruby/find-ruby';
import { Supervisor } from '../engines/installed/supervisor';

export interface ExecOptions {
  wait?: boolean;
  socket?: string;
  port?: number;
  /** A DAP session had its client run this. The program belongs to that session, and ends with it. */
  launched?: 'debug' | 'plain';
}

const LONGEST_SOCKET_PATH = 103;

/** Runs a command on this process's stdio, and exits as it does. */
export async function exec(words: string[], { wait = false, socket, port, launched }: ExecOptions): Promise<void> {
  const { BINDSCOPE_TOKEN: chosenToken, ...env } = process.env as Record<string, string>;
  delete env.ELECTRON_RUN_AS_NODE;
  const program: Program = { command: words, args: [], cwd: process.cwd(), env };
  const ruby = await findRuby(program);
  // The session has chosen the Ruby and set the environment already.
  const command = await commandFor(program, launched ? { ...ruby, env } : ruby);
  const token = port === undefined ? undefined : chosenToken || randomBytes(16).toString('hex');

  let supervisor: Supervisor | undefined;
  const run = (): void => {
    supervisor = new Supervisor(command, (what, listener) => new PipedChild(what, listener, 'inherit'), {
      process: (link) => relay.add(link),
      output: () => undefined,
      exited: (ending) => void relay.finish(ending).then(() => process.exit(ending.code)),
    }, { debug: launched !== 'plain', unbuffered: false });
  };
  const relay = new Relay({
    interrupt: () => supervisor?.child.interrupt(),
    terminate: () => void supervisor?.terminate(),
    attached: (attached) => launched && (attached ? run() : void supervisor?.terminate()),
  }, wait);
  const door = await openDoor(addressFor(socket, port), {
    ruby: ruby.version,
    token,
    occupied: () => relay.occupied,
    admit: (peer) => relay.admit(peer),
  });
  process.on('exit', () => door.close());
  passOnSignals(relay, (name) => (supervisor ? supervisor.signal(name) : process.exit(1)));
  if (launched) return;
  console.error(`${wait ? 'Waiting for a debugger. ' : ''}Attach with: ${attachCommand(door, token, Boolean(chosenToken))}`);
  run();
}

function addressFor(socket: string | undefined, port: number | undefined): Address {
  if (port !== undefined) return { host: '127.0.0.1', port };
  if (socket === undefined) {
    const folder = makePrivateFolder();
    process.on('exit', () => removeFolder(folder));
    return { path: join(folder, 'attach') };
  }
  if (Buffer.byteLength(resolve(socket)) <= LONGEST_SOCKET_PATH) return { path: resolve(socket) };
  throw new UserError(`The path of a socket can have at most ${LONGEST_SOCKET_PATH} bytes. Give a shorter one.`);
}

/** A token that the user chose stays out of logs. */
function attachCommand(door: Server, token: string | undefined, secret: boolean): string {
  const address = door.address();
  if (typeof address !== 'string') {
    return `bindscope attach 127.0.0.1:${address?.port} --token ${secret ? '"$BINDSCOPE_TOKEN"' : token}`;
  }
  return `bindscope attach ${/^[\w./-]+$/.test(address) ? address : `'${address.replaceAll("'", "'\\''")}'`}`;
}

/** A paused program cannot act on a signal, so one that asks it to end also lets it go. */
function passOnSignals(relay: Relay, send: (name: NodeJS.Signals) => void): void {
  for (const name of ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () => {
      const fromKeyboard = name === 'SIGINT' || name === 'SIGQUIT';
      // The terminal has sent those to the program too.
      if (!fromKeyboard || !isatty(0)) send(name);
      if (!fromKeyboard || !relay.occupied) relay.dismiss();
    });
  }
  for (const name of ['SIGUSR1', 'SIGUSR2'] as const) process.on(name, () => send(name));
}
