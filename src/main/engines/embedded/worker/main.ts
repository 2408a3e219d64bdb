import { parentPort } from 'node:worker_threads';
import { HistoryServer } from '../history/history-server';
import type { ToWorker, WorkerSetup } from '../protocol';
import { RubyProcess } from './ruby-process';

function describeCrash(error: unknown): string {
  if (error instanceof RangeError && /call stack/.test(error.message)) return 'its C code recursed too deeply.';
  return error instanceof WebAssembly.RuntimeError ? `${error.message}.` : String((error as Error).message);
}

function serve(setup: WorkerSetup): void {
  const ruby = new RubyProcess(setup);
  const { mailbox, requests, console } = ruby;
  let history: HistoryServer | undefined;

  mailbox.onMessage = (message: ToWorker): void => {
    switch (message.kind) {
      case 'run':
        ruby.launch = message;
        if (message.debug) history = new HistoryServer(ruby, setup.installation.snapshot);
        return;
      case 'mail':
        return void requests.mail.push(Buffer.from(message.line));
      case 'input':
        return console.addInput(message.bytes);
      case 'endInput':
        return console.endInput();
      case 'query':
        return history?.receive(message);
      case 'abort':
        return history?.abort();
      case 'reminder':
        return;
      default:
        requests[message.kind] = true;
    }
  };
  mailbox.waitUntil(() => ruby.launch !== undefined);
  mailbox.setInterruptible(true);
  try {
    if (history) history.serve();
    else mailbox.post({ kind: 'exited', code: ruby.run() });
  } catch (error) {
    mailbox.post({ kind: 'crashed', reason: describeCrash(error) });
  }
}

parentPort?.once('message', serve);
