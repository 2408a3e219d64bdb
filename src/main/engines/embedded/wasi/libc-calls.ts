import * as fs from 'node:fs';
import { rubyRealPath } from '../../real-path';
import { State, type SystemCall } from '../vm/host-abi';
import { errnoOf, fail } from './errno';
import type { System } from './system';
import { zoneRule } from './time-zone';

export type LibcCalls = Record<Exclude<SystemCall, 'exitBySignal'>, (...args: number[]) => number>;

/** The parts of the C library that the patch hands to the host. A failure is a negative errno. */
export function libcCalls(system: System): LibcCalls {
  const { memory, reply, descriptors, paths } = system;

  function localPathAt(address: number, workingFolder: number): string {
    const path = memory.cString(address) || fail('ENOENT');
    return paths.toLocal(path.startsWith('/') ? path : `${memory.cString(workingFolder)}/${path}`);
  }

  const duplicate = (descriptor: number, choose: () => number): number => {
    let copy = 0;
    return -errnoOf(() => descriptors.duplicate(descriptor, (copy = choose()))) || copy;
  };

  return {
    chmod: (path, mode, workingFolder) => -errnoOf(() => {
      system.willChangeFiles();
      fs.chmodSync(localPathAt(path, workingFolder), mode);
    }),
    fchmod: (descriptor, mode) => -errnoOf(() => {
      system.willChangeFiles();
      fs.fchmodSync(descriptors.handle(descriptor), mode);
    }),
    access: (path, mode, workingFolder) => -errnoOf(() => fs.accessSync(localPathAt(path, workingFolder), mode)),
    dup: (descriptor) => duplicate(descriptor, () => descriptors.firstFree()),
    dup2: (descriptor, copy) => duplicate(descriptor, () => copy),
    resolvePath(path, workingFolder) {
      const failed = errnoOf(() =>
        reply.text(State.resolvedPath, paths.toRuby(rubyRealPath(localPathAt(path, workingFolder)))));
      return failed ? path : State.resolvedPath;
    },
    /** `fields` points at tm_isdst, tm_gmtoff and tm_zone. */
    timeZone(variable, low, high, isLocal, fields, otherOffsetField) {
      const zone = variable ? memory.cString(variable) : undefined;
      const seconds = high * 2 ** 32 + (low >>> 0);
      const moment = isLocal ? seconds - zoneRule(zone, seconds - zoneRule(zone, seconds).offset).offset : seconds;
      const { offset, otherOffset, name } = zoneRule(zone, moment);
      reply.word(fields, Number(offset > otherOffset));
      reply.word(fields + 4, offset);
      reply.word(fields + 8, State.zoneName);
      reply.text(State.zoneName, name.slice(0, 31));
      if (otherOffsetField) reply.word(otherOffsetField, otherOffset);
      return 0;
    },
  };
}
