import { parentPort } from 'node:worker_threads';
import { HistoryServer } from '../history/history-server';
import { TravelState } from '../history/travel-state';
import { VariableTable } from '../history/variable-table';
import type { ToWorker, WorkerSetup } from '../protocol';
import { OUTSIDE_NATIVES, VM_NATIVES, vmNatives } from './natives';
import { outsideNatives } from './outside-natives';
import { type Native, RubyProcess } from './ruby-process';

function describeCrash(error: unknown): string {
  if (error instanceof RangeError && /call stack/.test(error.message)) return 'its C code recursed too deeply.';
  return error instanceof WebAssembly.RuntimeError ? `${error.message}.` : String((error as Error).message);
}

function allNatives(ruby: RubyProcess, travel: TravelState, variables: VariableTable): Native[] {
  const [own, outside] = [vmNatives(ruby, travel), outsideNatives(ruby, travel, variables)];
  return [
    ...VM_NATIVES.map((name) => own[name]),
    ...OUTSIDE_NATIVES.map((name): Native => (...args) => ruby.answer(name, args, () => outside[name](...args))),
  ];
}

function serve(setup: WorkerSetup): void {
  const ruby = new RubyProcess(setup);
  const travel = new TravelState();
  const variables = new VariableTable(ruby.machine);
  ruby.natives = allNatives(ruby, travel, variables);
  const { mailbox, requests, console } = ruby;
  let history: HistoryServer | undefined;

  mailbox.onMessage = (message: ToWorker): void => {
    switch (message.kind) {
      case 'run':
        ruby.launch = message;
        if (message.debug) history = new HistoryServer(ruby, travel, variables, setup.installation.snapshot);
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
