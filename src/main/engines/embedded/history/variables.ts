// A variable that can be read at any point of a replay, without running Ruby.
import { ConstantEntry, ObjectType, RBasic, Value } from '../vm/cruby-layout';
import { Scratch } from '../vm/host-abi';
import type { Machine } from '../vm/machine';
import { Values } from '../vm/values';
import type { Leg, Past } from './past';

export interface TrackedVariable {
  /** The position as of which it was located. */
  readonly anchor: number;
  /** The first line event of its life, once a search has come across it. */
  bornAt?: number;
  /** Learns, by replaying if need be, what `read` must know within this leg. */
  prepare?(past: Past, leg: Leg): void;
  /** Undefined while what holds it does not exist. */
  read(): number | undefined;
  /** Whether it can still be followed when the run goes on differently from this position. */
  survivesBranchAt?(position: number): boolean;
  /** Whether this line begins a frame that takes the variable's place. */
  reborn?(frame: number): boolean;
}

/** In the order of the agent's VariableLocator::KINDS. */
export const HELD_KINDS = ['field', 'constant', 'element', 'entry', 'itself', 'global'] as const;
export type HeldKind = (typeof HELD_KINDS)[number];

/** The collector reads stale words on the C stack, so a call that only looks must leave none there. */
function onSideStack(machine: Machine, call: () => number): number {
  const { stackPointer } = machine.c;
  const own = stackPointer.value as number;
  stackPointer.value = Scratch.end;
  const result = call();
  stackPointer.value = own;
  return result;
}

function reader(machine: Machine, kind: HeldKind, holder: number, key: number): () => number {
  const { c, memory } = machine;
  const values = new Values(memory);
  switch (kind) {
    case 'field':
      return () => onSideStack(machine, () => c.rb_ivar_lookup(holder, key, Value.undefined));
    case 'constant':
      return () => {
        const entry = onSideStack(machine, () => c.rb_const_lookup(holder, key));
        return entry ? memory.word(entry + ConstantEntry.value) : Value.undefined;
      };
    case 'global':
      // Ruby would allocate one that has not been used, and warn of one that has not been set.
      return () => onSideStack(machine, () =>
        (c.rb_find_global_entry(key) && c.rb_gvar_defined(key) === Value.true ? c.rb_gvar_get(key) : Value.nil));
    case 'itself':
      return () => holder;
    case 'element':
      return () => {
        const { start, count } = values.elements(holder);
        return key < count ? memory.word(start + key * 4) : Value.undefined;
      };
    case 'entry':
      return () => {
        let found: number = Value.undefined;
        values.somePair(holder, (candidate, value) => candidate === key && (found = value) === value);
        return found;
      };
  }
}

/** A variable in an object, which never moves. Before the object was made, its slot held something else or nothing. */
export function heldVariable(machine: Machine, kind: HeldKind, holder: number, key: number): TrackedVariable {
  const { memory } = machine;
  const values = new Values(memory);
  const type = values.type(holder);
  const read = reader(machine, kind, holder, key);
  // An object's class changes when it gets a singleton class.
  const isModule = type === ObjectType.class || type === ObjectType.module;
  const classOf = (): number => memory.word(holder + RBasic.class);
  const classes = type ? [classOf(), onSideStack(machine, () => machine.c.rb_obj_class(holder))] : [];
  const exists = (): boolean =>
    type === 0 || (values.type(holder) === type && (isModule || classes.includes(classOf())));
  return { anchor: memory.position, read: () => (exists() ? read() : undefined) };
}
