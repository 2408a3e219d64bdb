import type { EngineInfo } from '../../../shared/requests/run';
import type { Engine, EngineListener, EngineStarter, Program } from '../engine';
import { commandFor } from './command';
import { withRecording } from './history/recorded-engine';
import type { Command, StartChild } from './process/child';
import { PipedChild } from './process/piped';
import type { Ruby } from './ruby/find-ruby';
import { Supervisor } from './supervisor';

export interface InstalledOptions {
  debug: boolean;
  /** Why this engine runs the program, as a sentence. */
  reason: string;
}

/** Checks what can be checked before the program starts. */
export async function prepareInstalled(
  program: Program,
  ruby: Ruby,
  options: InstalledOptions,
): Promise<EngineStarter> {
  const { terminal, runInTerminal } = program;
  const command = await commandFor(program, ruby);
  const info: EngineInfo = {
    kind: 'installed',
    label: `Ruby ${ruby.version} (installed)`,
    reason: `${options.reason} ${ruby.origin}`,
    pty: terminal !== undefined,
  };
  if (runInTerminal) {
    const { inClientTerminal } = await import('./attach/client-terminal');
    return withRecording(await inClientTerminal(command, info, options.debug, runInTerminal));
  }
  const startChild = await childStarter(terminal);
  return withRecording({ start: (listener) => startInstalled(info, command, startChild, options.debug, listener) });
}

function startInstalled(
  info: EngineInfo,
  command: Command,
  startChild: StartChild,
  debug: boolean,
  listener: EngineListener,
): Engine {
  const supervisor = new Supervisor(command, startChild, {
    process(link) {
      link.attach();
      listener.agent(link);
    },
    output: (stream, bytes) => listener.output(stream, bytes),
    exited: ({ code, failure }) => listener.exited(code, failure),
  }, { debug, unbuffered: !info.pty });
  const { child } = supervisor;
  return {
    info,
    writeInput: (bytes) => child.write(bytes),
    endInput: () => child.endInput(),
    interrupt: () => child.interrupt(),
    resize: (columns, rows) => child.resize(columns, rows),
    holdOutput: (held) => child.holdOutput(held),
    terminate: () => supervisor.terminate(),
    detach: async () => (supervisor.abandon() ? listener.exited(undefined) : supervisor.terminate()),
    toLocalPath: (path) => path,
    toRubyPath: (path) => path,
  };
}

async function childStarter(terminal: Program['terminal']): Promise<StartChild> {
  if (!terminal) return (command, listener) => new PipedChild(command, listener, 'pipe');
  const { TerminalChild } = await import('./process/terminal');
  return (command, listener) => new TerminalChild(command, listener, terminal);
}
