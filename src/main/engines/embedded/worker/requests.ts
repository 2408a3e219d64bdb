import { Context, Variable } from '../vm/cruby-layout';
import { State } from '../vm/host-abi';
import type { Memory } from '../vm/memory';
import type { Mailbox } from './mailbox';

/** What the outside wants of the running VM, until the VM takes it up. */
export class Requests {
  readonly mail: Buffer[] = [];
  cancel = false;
  alarm = false;
  signal = false;
  /** The VM should unwind and rewind, which moves it into the code that V8 has optimised meanwhile. */
  reenter = false;
  /** The search of the past that is under way should fail. */
  abort = false;
  /** The agent is looking for a line of the user's to pause on. */
  pausing = false;

  constructor(private readonly mailbox: Mailbox, private readonly memory: Memory) {}

  /** Whether to call the agent now. At a line the VM is in a hook of ours, which does not count as being busy. */
  needAgent(atLine = false): boolean {
    this.mailbox.collect();
    if (this.acknowledge()) return false;
    if (this.memory.word(State.evaluations) > 0) return this.cancel || this.alarm;
    this.cancel = false;
    return this.forAgent && (atLine || this.runsProgram());
  }

  /** Whether the VM should come out of a wait. */
  needInterrupt(): boolean {
    return this.needAgent() || this.needSignal();
  }

  needSignal(): boolean {
    return this.signal && this.memory.word(State.muted) === 0;
  }

  /** Tells the main thread, and the caller, if nothing is wanted any more. */
  acknowledge(): boolean {
    const settled = !this.forAgent && !this.cancel && !this.signal && !this.reenter && !this.abort;
    if (settled) this.mailbox.markServed();
    return settled;
  }

  private get forAgent(): boolean {
    return this.mail.length > 0 || this.pausing || this.alarm;
  }

  private runsProgram(): boolean {
    const { memory } = this;
    const inHook = memory.word(memory.word(Variable.currentContext) + Context.traceArgument) !== 0;
    return !inHook && memory.word(State.muted) === 0;
  }
}
