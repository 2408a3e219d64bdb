import type { Program } from '../../engine';
import type { PathMap } from '../path-map';
import { C_STACK_TOP, Event, RAW_ARGUMENT_HOOK, Value } from '../vm/cruby-layout';
import { Slot, State } from '../vm/host-abi';
import type { Machine } from '../vm/machine';
import { cleanUp, optionsCall, runMainScript } from '../vm/main-script';

/**
 * Takes a booted VM through the program, and returns its exit code. The phase is kept in the VM's memory, so this also
 * carries on from a restored checkpoint.
 */
export function runProgram(machine: Machine, program: Program, paths: PathMap, debug: boolean): number {
  const { c, memory } = machine;
  const argv = ['ruby', '--', paths.toRuby(program.script ?? ''), ...program.args];

  function enterProcess(): void {
    c.stackPointer.value = C_STACK_TOP;
    memory.setWord(State.processId, process.pid);
    c.__wasilibc_deinitialize_environ();
    c.__wasilibc_initialize_environ();
    c.chdir(machine.newCString(paths.toRuby(program.cwd)));
    if (debug) machine.run(() => c.rb_add_event_hook2(Slot.lineHook, Event.line, Value.nil, RAW_ARGUMENT_HOOK));
  }

  const phases = [
    enterProcess,
    () => machine.run(() => c.rb_funcallv(memory.word(State.hostModule), memory.word(State.startMethod), 0, 0)),
    () => memory.setWord(State.options, machine.run(optionsCall(machine, argv))),
    () => runMainScript(machine, memory.word(State.options)),
  ];
  for (let phase = memory.word(State.phase); phase < phases.length; phase++) {
    phases[phase]?.();
    memory.setWord(State.phase, phase + 1);
  }
  return cleanUp(machine, memory.word(State.options));
}
