import * as ruby from '@ruby/prism/src/nodes.js';
import { append, type Scope } from '../scope';
import type { ScopeTree } from '../scope-tree';
import { argumentsOf, literalText } from '../tree';

/** Calls whose block runs with the writer's self, whatever the receiver. */
const KEEPS_SELF = new RegExp(
  '^(each\\w*|\\w+_each|map!?|flat_map|filter_map|collect!?|select!?|filter|reject!?|find\\w*|detect|inject|reduce|sum|times' +
    '|upto|downto|step|loop|tap|then|with_index|with_object|zip|any\\?|all\\?|none\\?|count|\\w+_by|g?sub!?|scan|fetch' +
    '|open|foreach|catch|synchronize|lambda|proc)$',
);
const EVERYONES_OWNERS = ['', 'Object#', 'Kernel#', 'BasicObject#'];
const CLASS_MAKERS = /^(::)?(Class\.new|Module\.new|Struct\.new|Data\.define)$/;
const ATTRIBUTE_SUFFIXES: Record<string, string[]> = {
  attr: [''],
  attr_reader: [''],
  attr_writer: ['='],
  attr_accessor: ['', '='],
};

/** The methods that a file itself defines, by the sort of object that has them. */
export class Members {
  /** Keys are "Order#" for instances and "Order." for the class. Values map a name to its line. */
  private readonly methods = new Map<string, Map<string, number>>();
  private readonly ancestors = new Map<string, string[]>();
  /** For each name, the owners that define it or pass it to a macro. '' stands for an unknown owner. */
  private readonly possibleOwners = new Map<string, string[]>();

  constructor(private readonly tree: ScopeTree) {
    for (const scope of tree.top.all()) {
      if (scope.node instanceof ruby.DefNode) this.add(this.selfOf(scope), scope.node.name, scope.node);
      const owner = this.instancesDefinedIn(scope);
      for (const call of scope.calls) this.noteCall(owner, call);
      const maker = scope.node instanceof ruby.ClassNode ? scope.node.superclass : scope.call;
      if (owner && maker) this.noteSuperclass(owner, maker);
    }
  }

  /** The line on which the file gives this scope's self a method of that name. */
  lineOf(scope: Scope, name: string): number | undefined {
    const self = this.selfOf(scope);
    return self === undefined
      ? undefined
      : this.lineage(self)
          .map((owner) => this.methods.get(owner)?.get(name))
          .find(Boolean);
  }

  /** Whether anything in the file could answer a bare `name` in this scope, a subclass included. */
  mayDefine(scope: Scope, name: string): boolean {
    const self = this.selfOf(scope);
    const related = (owner: string): boolean =>
      self === undefined ||
      self.endsWith('.') ||
      [...this.lineage(self), ...EVERYONES_OWNERS].includes(owner) ||
      this.lineage(owner).includes(self);
    return [name, 'method_missing'].some((method) => this.possibleOwners.get(method)?.some(related));
  }

  private lineage(owner: string): string[] {
    const owners = new Set([owner]);
    for (const known of owners) this.ancestors.get(known)?.forEach((ancestor) => owners.add(ancestor));
    return [...owners];
  }

  private selfOf(scope: Scope): string | undefined {
    const { node, parent } = scope;
    if (!parent) return 'Object#';
    if (scope.kind === 'block') return keepsSelf(scope) ? this.selfOf(parent) : undefined;
    if (!(node instanceof ruby.DefNode)) return undefined;
    const instances = this.instancesDefinedIn(parent);
    if (!node.receiver) return instances;
    return node.receiver instanceof ruby.SelfNode && instances?.endsWith('#')
      ? instances.replace(/#$/, '.')
      : undefined;
  }

  /** Whose method a plain `def` in this scope makes. */
  private instancesDefinedIn(scope: Scope): string | undefined {
    const { node, parent, call } = scope;
    if (!parent) return 'Object#';
    if (node instanceof ruby.SingletonClassNode) {
      const own = node.expression instanceof ruby.SelfNode && parent.kind === 'class';
      return own ? this.instancesDefinedIn(parent)?.replace(/#$/, '.') : `${node.location.startOffset}.`;
    }
    if (node instanceof ruby.ClassNode || node instanceof ruby.ModuleNode) {
      const outer = parent.parent ? (this.instancesDefinedIn(parent) ?? `${node.location.startOffset}#`) : '';
      return `${outer.replace(/#$/, '::')}${this.tree.source.textOf(node.constantPath.location)}#`;
    }
    return call && CLASS_MAKERS.test(this.calleeOf(call)) ? `${node.location.startOffset}#` : undefined;
  }

  private noteCall(owner: string | undefined, call: ruby.CallNode): void {
    const names = argumentsOf(call)
      .map(literalText)
      .filter((name) => name !== undefined);
    const suffixes = Object.hasOwn(ATTRIBUTE_SUFFIXES, call.name) ? ATTRIBUTE_SUFFIXES[call.name] : undefined;
    // Any macro that is given the name may define it: `let(:x)`, `delegate :x`, `has_many :x`.
    if (!/^(p|puts|print|eval|ref|peval|local)$/.test(call.name))
      names.forEach((name) => append(this.possibleOwners, name, owner ?? ''));
    for (const name of names) suffixes?.forEach((suffix) => this.add(owner, name + suffix, call));
    if (call.name === 'define_method' && names[0]) this.add(owner, names[0], call);
    if (owner && call.name === 'include') argumentsOf(call).forEach((module) => this.noteSuperclass(owner, module));
  }

  private noteSuperclass(owner: string, parent: ruby.Node): void {
    if (parent instanceof ruby.CallNode) {
      const suffixes = { 'Struct.new': ['', '='], 'Data.define': [''] }[this.calleeOf(parent)] ?? [];
      const fields = argumentsOf(parent).filter((argument) => argument instanceof ruby.SymbolNode);
      for (const field of fields) suffixes.forEach((suffix) => this.add(owner, field.unescaped.value + suffix, field));
      return;
    }
    const name = this.tree.source.textOf(parent.location);
    const sibling = `${owner.replace(/[^:]*$/, '')}${name}#`;
    this.ancestors.set(owner, [...(this.ancestors.get(owner) ?? []), sibling, `${name}#`]);
  }

  private add(owner: string | undefined, name: string, node: ruby.Node): void {
    append(this.possibleOwners, name, owner ?? '');
    if (!owner) return;
    const methods = this.methods.get(owner) ?? new Map<string, number>();
    this.methods.set(owner, methods.set(name, this.tree.source.lineAt(node.location.startOffset)));
  }

  private calleeOf(call: ruby.CallNode): string {
    const { receiver } = call;
    const constant = receiver instanceof ruby.ConstantReadNode || receiver instanceof ruby.ConstantPathNode;
    return `${constant ? this.tree.source.textOf(receiver.location) : ''}.${call.name}`;
  }
}

/** False when the block may be given to `instance_eval` or the like. */
export function keepsSelf(block: Scope): boolean {
  return block.node instanceof ruby.LambdaNode || KEEPS_SELF.test(block.call?.name ?? '');
}

const known = new WeakMap<ScopeTree, Members>();

export function membersOf(tree: ScopeTree): Members {
  const members = known.get(tree) ?? new Members(tree);
  known.set(tree, members);
  return members;
}
