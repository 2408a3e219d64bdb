import { parentPort } from 'node:worker_threads';
import type { Program } from '../../engine';
import type { WorkerSetup } from '../protocol';
import { RubyProcess } from './ruby-process';

function serve(setup: WorkerSetup): void {
  const ruby = new RubyProcess(setup);
  const { mailbox, requests, console } = ruby;
  let program: Program | undefined;

  mailbox.onMessage = (message) => {
    if (message.kind === 'run') ({ program, debug: ruby.debugging } = message);
    else if (message.kind === 'mail') requests.mail.push(Buffer.from(message.line));
    else if (message.kind === 'input') console.addInput(message.bytes);
    else if (message.kind === 'endInput') console.endInput();
    else requests[message.kind] = true;
  };
  mailbox.waitUntil(() => program !== undefined);
  mailbox.setInterruptible(true);
  try {
    mailbox.post({ kind: 'exited', code: ruby.run(program as Program) });
  } catch (error) {
    mailbox.post({ kind: 'crashed', reason: (error as Error).stack ?? '' });
  }
}

parentPort?.once('message', serve);
