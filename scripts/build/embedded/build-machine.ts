import type { Installation } from '../../../src/main/engines/embedded/installation';
import { PathMap } from '../../../src/main/engines/embedded/path-map';
import { C_STACK_TOP, Context, NO_PACKED_FILES, Variable } from '../../../src/main/engines/embedded/vm/cruby-layout';
import { ROOT_STACK_BYTES, State, WASM_PAGE } from '../../../src/main/engines/embedded/vm/host-abi';
import { Machine } from '../../../src/main/engines/embedded/vm/machine';
import { optionsCall, runMainScript, cleanUp } from '../../../src/main/engines/embedded/vm/main-script';
import { Memory } from '../../../src/main/engines/embedded/vm/memory';
import { Descriptors } from '../../../src/main/engines/embedded/wasi/descriptors';
import { fail } from '../../../src/main/engines/embedded/wasi/errno';
import { systemImports } from '../../../src/main/engines/embedded/wasi/imports';
import { realTime } from '../../../src/main/engines/embedded/wasi/process-calls';
import { Reply } from '../../../src/main/engines/embedded/wasi/reply';
import { readDataSegments, readInitialPages } from './wasm-reader';

/** A VM that starts from nothing, for the Ruby that the build itself runs. */
export class BuildMachine {
  readonly machine: Machine;
  private readonly output = { stdout: [] as Uint8Array[], stderr: [] as Uint8Array[] };

  /** `published` supplies the initial memory, which the patched module lacks. */
  constructor(patched: BufferSource, published: Buffer, installation: Installation, files: 'packed' | 'real') {
    const memory = new Memory();
    const heapEnd = readInitialPages(published) * WASM_PAGE;
    memory.reserve(heapEnd);
    for (const { address, bytes } of readDataSegments(published)) memory.bytes.set(bytes, address);
    memory.setWord(State.heapEnd, heapEnd);
    memory.bytes.write('UTF-8', State.localeCharmap);
    memory.bytes.write('TZ', State.zoneVariable);
    memory.setWord(State.umask, 0o022);
    Descriptors.openStandard(memory);

    const reply = new Reply(memory);
    const { wasi, system } = systemImports({
      memory,
      reply,
      descriptors: new Descriptors(memory, reply),
      paths: new PathMap(installation),
      console: {
        isTerminal: false,
        read: () => fail('EBADF'),
        write: (stream, bytes) => void this.output[stream].push(Buffer.from(bytes)),
        wait: () => false,
      },
      environment: {},
      now: realTime,
      willChangeFiles: () => fail('EROFS'),
    }, (_call, _args, perform) => perform());

    const unexpected = (): never => {
      throw new Error('The agent used its host while it was loading.');
    };
    const host = {
      system, line: unexpected, interrupted: unexpected, suspend: unexpected, native: unexpected, escaped: unexpected,
      raised: () => 0, isAgentCode: () => 0,
    };
    const machine = (this.machine = new Machine(new WebAssembly.Module(patched), memory, { wasi, host }));
    if (files === 'packed') machine.c.mountPackedFiles();
    else memory.setWord(Variable.packedFiles, NO_PACKED_FILES);
    machine.run(() => machine.c.ruby_init());
    memory.setWord(machine.context + Context.stackStart, C_STACK_TOP);
    memory.setWord(machine.context + Context.stackSize, ROOT_STACK_BYTES);
  }

  /** Runs `ruby ARGS` up to the end of its script, and returns what it printed. */
  ruby(...args: string[]): Buffer {
    const { machine } = this;
    const options = machine.run(optionsCall(machine, ['ruby', ...args]));
    runMainScript(machine, options);
    if (machine.memory.word(State.jumpState) !== 0) cleanUp(machine, options);
    const complaints = Buffer.concat(this.output.stderr).toString();
    if (complaints) throw new Error(`Ruby failed in the build:\n${complaints}`);
    return Buffer.concat(this.output.stdout);
  }
}
