import { fromFixnum, RSymbol, Value } from '../vm/cruby-layout';
import type { Machine } from '../vm/machine';
import { HistoryError } from './errors';
import { LocalVariable, type StackHome } from './local-variable';
import { HELD_KINDS, heldVariable, type TrackedVariable } from './variables';

/** The variables that the session has asked about. They outlive the stop at which the agent located them. */
export class VariableTable {
  /** The frames whose locals moved to the heap in the copy alone, by their new ep. */
  readonly unrealEscapes = new Map<number, StackHome>();
  private readonly variables: (TrackedVariable | undefined)[] = [];

  constructor(private readonly machine: Machine) {}

  /** Takes Ruby values: the index of a kind, or nil for a local; what holds the variable; and its name or key. */
  add(kindIndex: number | undefined, holder: number, key: number): number | undefined {
    const { machine } = this;
    const kind = kindIndex === undefined ? undefined : HELD_KINDS[kindIndex];
    const found = kind === undefined
      ? LocalVariable.find(machine, holder, this.idOf(key), this.unrealEscapes)
      : heldVariable(machine, kind, holder, kind === 'element' ? fromFixnum(key) : this.keyFor(kind, key));
    return found && this.variables.push(found) - 1;
  }

  /** This allocates, so the VM must be one that is about to be thrown away. */
  addGlobal(name: string): number | undefined {
    const { machine } = this;
    const { c } = machine;
    const id = c.rb_check_id_cstr(machine.newCString(name), Buffer.byteLength(name), c.rb_utf8_encoding());
    return id ? this.variables.push(heldVariable(machine, 'global', Value.nil, id)) - 1 : undefined;
  }

  get(id: number): TrackedVariable {
    const variable = this.variables[id];
    if (variable) return variable;
    throw new HistoryError('That variable belongs to a future that was dropped.');
  }

  /** What was learnt of a variable's life may lie in the future that is being dropped. */
  dropAfter(position: number): void {
    this.variables.forEach((variable, id) => {
      const survives = variable && (variable.survivesBranchAt?.(position) ?? variable.anchor <= position);
      if (!survives) this.variables[id] = undefined;
    });
  }

  private keyFor(kind: string, key: number): number {
    return kind === 'entry' || kind === 'itself' ? key : this.idOf(key);
  }

  private idOf(symbol: number): number {
    return (symbol & 0xff) === RSymbol.staticTag ? symbol >>> 8 : this.machine.memory.word(symbol + RSymbol.id);
  }
}
