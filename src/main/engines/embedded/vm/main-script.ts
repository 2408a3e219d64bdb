// What `main` does in the ruby command. The binary is a library and lacks ruby_run_node, so its steps are here.
import { Binding, Context, Env, Frame, fromFixnum, Iseq, IseqBody, Value, Variable } from './cruby-layout';
import { Slot, State } from './host-abi';
import type { Machine } from './machine';

const isIseq = (value: number): boolean => value !== Value.false && (value & 3) === 0;

/** Returns a function that calls ruby_options, whose result is the main script's iseq or else an exit status. */
export function optionsCall(machine: Machine, argv: string[]): () => number {
  const { c, memory } = machine;
  if (machine.rewinding) return () => c.ruby_options(0, 0);

  const pointers = [...argv.map((argument) => machine.newCString(argument)), 0];
  const vector = c.malloc(pointers.length * 4);
  pointers.forEach((pointer, index) => memory.setWord(vector + index * 4, pointer));
  return () => c.ruby_options(argv.length, vector);
}

/** As vm_set_main_stack: the script's locals become those of TOPLEVEL_BINDING. */
function prepareMainFrame(machine: Machine, iseq: number): void {
  const { c, memory, context } = machine;
  const name = machine.intern('TOPLEVEL_BINDING');
  const bindingObject = machine.run(() => c.rb_const_get(memory.word(Variable.objectClass), name));
  const binding = memory.typedData(bindingObject);
  c.vm_set_eval_stack(context, iseq, 0, binding);

  const frame = memory.word(context + Context.frame);
  if (memory.word(memory.word(iseq + Iseq.body) + IseqBody.localCount) > 0) {
    const env = machine.run(() => c.vm_make_env_each(context, frame));
    memory.setWord(binding + Binding.iseq, memory.word(env + Env.iseq));
    memory.setWord(binding + Binding.ep, memory.word(env + Env.ep));
    for (const held of [env, iseq]) c.rb_gc_writebarrier(bindingObject, held);
  }
  memory.setWord(context + Context.frame, frame + Frame.size);
}

/** Leaves in `State.jumpState` how the script ended, for ruby_cleanup. */
export function runMainScript(machine: Machine, options: number): void {
  if (!isIseq(options)) return;
  if (!machine.rewinding) prepareMainFrame(machine, options);
  machine.run(() => machine.c.rb_protect(Slot.runMainFrame, machine.context, State.jumpState));
}

/** Runs at_exit blocks and finalizers, prints an uncaught error, and returns the exit code. */
export function cleanUp(machine: Machine, options: number): number {
  const code = machine.run(() => machine.c.ruby_cleanup(machine.memory.word(State.jumpState)));
  if (isIseq(options) || options === Value.true) return code;
  return options === Value.false ? 1 : fromFixnum(options);
}
