import type { Program } from '../../engine';
import { OutputRing } from '../output-ring';
import { PathMap } from '../path-map';
import type { WorkerSetup } from '../protocol';
import { flagAgentCode } from '../vm/agent-code';
import { ControlFrames } from '../vm/control-frames';
import { Context, Event, TraceArgument } from '../vm/cruby-layout';
import { Action } from '../vm/host-abi';
import { raiseSignal, takeInterrupt } from '../vm/interrupts';
import { Machine, type MachineImports } from '../vm/machine';
import { Memory } from '../vm/memory';
import { loadSnapshot } from '../vm/snapshot';
import { Descriptors } from '../wasi/descriptors';
import { fail } from '../wasi/errno';
import { systemImports } from '../wasi/imports';
import { realTime } from '../wasi/process-calls';
import { Reply } from '../wasi/reply';
import { ProcessExit, type System } from '../wasi/system';
import { type Driver, plainDriver } from './driver';
import { Gate } from './gate';
import { Mailbox } from './mailbox';
import { ProgramConsole } from './program-console';
import { runProgram } from './program-phases';
import { Requests } from './requests';

/** A method of Bindscope::Native, which takes and returns Ruby values. */
export type Native = (...args: number[]) => number;

/** A booted VM, wired to everything that it talks to. */
export class RubyProcess {
  readonly memory = new Memory();
  readonly reply = new Reply(this.memory);
  readonly mailbox: Mailbox;
  readonly requests: Requests;
  readonly console: ProgramConsole;
  readonly system: System;
  readonly machine: Machine;
  readonly gate: Gate;
  driver: Driver;
  readonly frames = new ControlFrames(this.memory);
  launch?: { program: Program; debug: boolean };
  /** In the order in which the boot snapshot defined them. */
  natives: Native[] = [];

  constructor({ installation, module, port, signals, output, memoryPort }: WorkerSetup) {
    const { memory, reply } = this;
    loadSnapshot(installation.snapshot, memory);
    memoryPort.postMessage(memory.shared);

    this.mailbox = new Mailbox(port, signals, new OutputRing(output));
    this.requests = new Requests(this.mailbox, memory);
    this.console = new ProgramConsole(this);
    this.gate = new Gate(memory, this.requests);
    this.driver = plainDriver(this);
    this.system = {
      memory,
      reply,
      descriptors: new Descriptors(memory, reply, () => this.driver.sealed ?? false),
      paths: new PathMap(installation),
      console: this.console,
      environment: {},
      now: realTime,
      willChangeFiles: () => this.driver.sealed && fail('EROFS'),
    };
    this.machine = new Machine(module, memory, this.imports());
  }

  /** Whether the VM is dispatching a line event. */
  get atLine(): boolean {
    const { memory, machine: { context } } = this;
    const argument = context && memory.word(context + Context.traceArgument);
    return argument !== 0 && memory.word(argument + TraceArgument.event) === Event.line;
  }

  /** Runs from the start or, given a restored checkpoint's stack, from there. Returns the exit code. */
  run(stack?: Buffer): number {
    const { program, debug } = this.launch as NonNullable<typeof this.launch>;
    this.system.environment = program.env;
    if (stack) this.machine.resumeFrom(stack);
    try {
      return runProgram(this.machine, program, this.system.paths, debug) & 0xff;
    } catch (error) {
      if (error instanceof ProcessExit) return error.exitCode & 0xff;
      throw error;
    }
  }

  /** Returns a further `Action`, once the VM goes on. */
  suspend(): number {
    const rested = this.machine.suspend((stack) => this.driver.suspended(stack));
    return (rested ? this.driver.woken?.() : undefined) ?? Action.none;
  }

  /** Makes a call that reaches outside the VM, through its driver. */
  answer(call: string, args: (number | bigint)[], perform: () => number): number {
    this.reply.ranges.length = 0;
    return this.driver.answer(call, args, perform);
  }

  private imports(): MachineImports {
    const { wasi, system } = systemImports(this.system, (call, args, perform) => this.answer(call, args, perform));
    const host: MachineImports['host'] = {
      system,
      line: (context, frame) => this.carryOut(this.driver.line(context, frame)),
      interrupted: () => {
        takeInterrupt(this.memory, 'sudden');
        return this.carryOut(this.driver.interrupted(takeInterrupt(this.memory, 'orderly')));
      },
      suspend: () => this.suspend(),
      raised: () => this.driver.raised?.() ?? 0,
      escaped: (oldEp, newEp) => this.driver.escaped?.(oldEp, newEp) ?? 0,
      native: (index, count, vector) => this.callNative(index, count, vector),
      isAgentCode: (iseq) => Number(flagAgentCode(this.machine, iseq)),
    };
    return { wasi, host };
  }

  private carryOut(action: number): number {
    if (action & Action.signal) raiseSignal(this.machine);
    return action & ~Action.signal;
  }

  private callNative(index: number, count: number, vector: number): number {
    const args: number[] = [];
    while (args.length < count) args.push(this.memory.word(vector + args.length * 4));
    return (this.natives[index] as Native)(...args);
  }
}
