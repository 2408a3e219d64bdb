import type { Program } from '../../engine';
import { PathMap } from '../path-map';
import type { WorkerSetup } from '../protocol';
import { flagAgentCode } from '../vm/agent-code';
import { Action } from '../vm/host-abi';
import { raiseSignal, takeInterrupt } from '../vm/interrupts';
import { Machine, type MachineImports } from '../vm/machine';
import { Memory } from '../vm/memory';
import { loadSnapshot } from '../vm/snapshot';
import { Descriptors } from '../wasi/descriptors';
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
  debugging = false;
  private readonly natives: Native[];

  constructor({ installation, module, port, signals, memoryPort }: WorkerSetup) {
    const { memory, reply } = this;
    loadSnapshot(installation.snapshot, memory);
    memoryPort.postMessage(memory.shared);

    this.mailbox = new Mailbox(port, signals);
    this.requests = new Requests(this.mailbox, memory);
    this.console = new ProgramConsole(memory, reply, this.mailbox, this.requests);
    this.gate = new Gate(memory, this.requests);
    this.driver = plainDriver(memory, this.gate);
    this.system = {
      memory,
      reply,
      descriptors: new Descriptors(memory, reply),
      paths: new PathMap(installation),
      console: this.console,
      environment: {},
      now: realTime,
      willChangeFiles: () => {},
    };
    this.machine = new Machine(module, memory, this.imports());

    const [own, outside] = [vmNatives(this.machine, () => this.suspend()), outsideNatives(this)];
    this.natives = [
      ...VM_NATIVES.map((name) => own[name]),
      ...OUTSIDE_NATIVES.map((name): Native => (...args) => this.answer(name, args, () => outside[name](...args))),
    ];
  }

  /** Runs from where the VM's memory stands to the program's end, and returns the exit code. */
  run(program: Program): number {
    this.system.environment = program.env;
    this.console.isTerminal = program.terminal !== undefined;
    try {
      return runProgram(this.machine, program, this.system.paths, this.debugging) & 0xff;
    } catch (error) {
      if (error instanceof ProcessExit) return error.exitCode & 0xff;
      throw error;
    }
  }

  private imports(): MachineImports {
    const { wasi, system } = systemImports(this.system, (call, args, perform) => this.answer(call, args, perform));
    const host: MachineImports['host'] = {
      system,
      line: (context, frame) => this.carryOut(this.driver.line(context, frame)),
      interrupted: () => {
        takeInterrupt(this.memory, 'orderly');
        return this.carryOut(this.driver.interrupted(takeInterrupt(this.memory, 'sudden')));
      },
      suspend: () => Number(this.suspend()),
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

  private suspend(): boolean {
    return this.machine.suspend((stack) => this.driver.suspended(stack));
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
