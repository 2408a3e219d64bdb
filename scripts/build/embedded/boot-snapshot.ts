import { AGENT_MOUNT } from '../../../src/main/engines/embedded/path-map';
import { C_STACK_TOP, Variable } from '../../../src/main/engines/embedded/vm/cruby-layout';
import { Scratch, Slot, State } from '../../../src/main/engines/embedded/vm/host-abi';
import { encodeSnapshot } from '../../../src/main/engines/embedded/vm/snapshot';
import { NATIVES } from '../../../src/main/engines/embedded/worker/natives';
import type { BuildMachine } from './build-machine';

const ANY_ARITY = -1;

/** The memory of a VM that has loaded RubyGems and the agent, and has yet to be given a program. */
export function makeBootSnapshot(build: BuildMachine): Buffer {
  const { machine } = build;
  const { c, memory } = machine;
  const defineModule = (outer: number, name: string): number => {
    const text = machine.newCString(name);
    return machine.run(() => c.rb_define_module_under(outer, text));
  };

  const bindscope = defineModule(memory.word(Variable.objectClass), 'Bindscope');
  const native = defineModule(bindscope, 'Native');
  NATIVES.forEach((name, index) => {
    const text = machine.newCString(name);
    machine.run(() => c.rb_define_singleton_method(native, text, Slot.firstNative + index, ANY_ARITY));
  });
  memory.setWord(State.hostModule, defineModule(bindscope, 'Host'));
  memory.setWord(State.attendMethod, machine.intern('attend'));
  memory.setWord(State.startMethod, machine.intern('start'));
  memory.setWord(State.errandMethod, machine.intern('errand'));

  build.ruby(`${AGENT_MOUNT}/embedded/boot/boot.rb`);
  memory.setWord(State.booted, 1);
  memory.bytes.fill(0, Scratch.header, C_STACK_TOP);
  return encodeSnapshot(memory);
}
