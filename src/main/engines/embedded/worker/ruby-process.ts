import type { Program } from '../../engine';
import type { Hit } from '../../history';
import type { StackHome } from '../history/local-variable';
import { VariableTable } from '../history/variable-table';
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
import { type Native, OUTSIDE_NATIVES, VM_NATIVES, vmNatives } from './natives';
import { outsideNatives } from './outside-natives';
import { ProgramConsole } from './program-console';
import { runProgram } from './program-phases';
import { Requests } from './requests';
import type { StepPlan, StepWatch } from './step-watch';

/** What the agent is to do in a replay, and where it reports to. */
export interface Errands {
  take(): string;
  found(hit: Hit): void;
}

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

  /** The VM is a replay or a copy of the past, so it may change nothing outside itself. */
  inPast = false;
  queryWaiting = false;
  /** Above 0 while the agent does something in a replay that the run did not do. */
  asideDepth = 0;
  errands?: Errands;
  /** The agent is sent on an errand when the VM next goes on from rest. */
  errandDue = false;
  lastPlan: StepPlan = { anywhere: false, entering: [] };
  /** A step that began in the past, which takes the place of the live agent's next. */
  carriedStep?: StepWatch;
  /** The frames whose locals moved to the heap in the copy alone, by their new ep. */
  readonly unrealEscapes = new Map<number, StackHome>();
  readonly variables: VariableTable;
  private readonly natives: Native[];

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
      descriptors: new Descriptors(memory, reply, () => this.inPast),
      paths: new PathMap(installation),
      console: this.console,
      environment: {},
      now: realTime,
      willChangeFiles: () => this.inPast && fail('EROFS'),
    };
    this.machine = new Machine(module, memory, this.imports());
    this.variables = new VariableTable(this.machine, this.unrealEscapes);

    const [own, outside] = [vmNatives(this), outsideNatives(this)];
    this.natives = [
      ...VM_NATIVES.map((name) => own[name]),
      ...OUTSIDE_NATIVES.map((name): Native => (...args) => this.answer(name, args, () => outside[name](...args))),
    ];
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
    if (!this.machine.suspend((stack) => this.driver.suspended(stack)) || !this.errandDue) return Action.none;
    this.errandDue = false;
    return Action.errand;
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

  private answer(call: string, args: (number | bigint)[], perform: () => number): number {
    this.reply.ranges.length = 0;
    return this.driver.answer(call, args, perform);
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
