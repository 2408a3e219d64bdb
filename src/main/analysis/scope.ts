import * as ruby from '@ruby/prism/src/nodes.js';
import type { VariableUse } from '../../shared/analysis';
import { covers } from './source-map';

export type ParameterKind =
  'required' | 'optional' | 'rest' | 'keyword' | 'optional keyword' | 'keyword rest' | 'block' | 'implicit';

export interface Use {
  kind: Exclude<VariableUse['kind'], 'declaration'>;
  /** Of the name alone. */
  location: ruby.Location;
  node: ruby.Node;
  /** The scope in which the use is written, which for a captured variable is not its owner. */
  scope: Scope;
}

export interface Local {
  name: string;
  scope: Scope;
  parameter?: ParameterKind;
  /** Declared after the semicolon, as in `|x; y|`. */
  blockLocal?: boolean;
  /** In the order of the text, so the first one declares it. */
  uses: Use[];
}

export type ScopeNode =
  | ruby.ProgramNode
  | ruby.DefNode
  | ruby.BlockNode
  | ruby.LambdaNode
  | ruby.ClassNode
  | ruby.ModuleNode
  | ruby.SingletonClassNode;

/** A piece of source that owns local variables. */
export class Scope {
  readonly locals = new Map<string, Local>();
  readonly children: Scope[] = [];
  /** In a method, class body or top level: the locals that its blocks, however deep, make by assignment. */
  readonly assignedInBlocks = new Map<string, Local[]>();
  private readonly callsByName = new Map<string, ruby.CallNode[]>();

  /** `parent` is the scope around it in the text, visible or not. `call` is the call that a block is passed to. */
  constructor(
    readonly node: ScopeNode,
    readonly parent?: Scope,
    readonly call?: ruby.CallNode,
  ) {
    parent?.children.push(this);
  }

  get kind(): 'top' | 'method' | 'block' | 'class' {
    if (this.node instanceof ruby.ProgramNode) return 'top';
    if (this.node instanceof ruby.DefNode) return 'method';
    return this.node instanceof ruby.BlockNode || this.node instanceof ruby.LambdaNode ? 'block' : 'class';
  }

  /** Calls written directly in this scope with no receiver, or with `self`. */
  get calls(): ruby.CallNode[] {
    return [...this.callsByName.values()].flat();
  }

  callsNamed(name: string): ruby.CallNode[] {
    return this.callsByName.get(name) ?? [];
  }

  addCall(call: ruby.CallNode): void {
    append(this.callsByName, call.name, call);
  }

  /** This scope and those whose locals it sees, innermost first. Only a block sees past itself. */
  get chain(): Scope[] {
    return this.kind === 'block' && this.parent ? [this, ...this.parent.chain] : [this];
  }

  /** The method, class body or top level that ends the chain. */
  get home(): Scope {
    return this.kind === 'block' && this.parent ? this.parent.home : this;
  }

  /** The local that a name means to a Binding of this scope, which also knows locals that are assigned later. */
  lookUp(name: string): Local | undefined {
    return this.chain.find((scope) => scope.locals.has(name))?.locals.get(name);
  }

  /** The local that the parser knows by that name on reaching `offset`. */
  lookUpAt(name: string, offset: number): Local | undefined {
    return this.chain.map((scope) => scope.locals.get(name)).find((local) => local && declaredAt(local) < offset);
  }

  innermostAt(offset: number): Scope {
    return this.children.find((child) => covers(child.node.location, offset))?.innermostAt(offset) ?? this;
  }

  /** This scope and all that are written inside it. */
  *all(): Generator<Scope> {
    yield this;
    for (const child of this.children) yield* child.all();
  }
}

export function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

export function declaredAt(local: Local): number {
  return (local.uses[0]?.location ?? local.scope.node.location).startOffset;
}

/** The outer variable that a block's parameter or block-local makes unreachable. */
export function shadowedBy(local: Local): Local | undefined {
  const { scope } = local;
  if (scope.kind !== 'block' || local.parameter === 'implicit') return undefined;
  return scope.parent?.lookUpAt(local.name, scope.node.location.startOffset);
}
