import { basename } from 'node:path';
import type { Declared, SourceIndex } from './source-index';

/** A class or a module, and which of its two sets of methods is meant. */
export interface Owner {
  name: string;
  onClass: boolean;
}

const squeezed = (name: string): string => name.replaceAll('_', '').toLowerCase();

export function fullName({ owner, name }: Declared): string {
  return owner ? `${owner}::${name}` : name;
}

/** Whether Rails would give a class this table. It knows the regular plurals. */
export function isTableOf(table: string, className: string): boolean {
  const stem = (word: string): string => squeezed(word).replace(/(ies|es|s|y|e)+$/, '').replace(/peopl$/, 'person');
  return [className.replaceAll('::', ''), className.split('::').at(-1) ?? ''].some((name) => stem(name) === stem(table));
}

/** Ruby's rules for finding constants and methods, as far as the text of a project and its libraries shows them. */
export class LookUp {
  constructor(readonly project: SourceIndex, readonly libraries: () => SourceIndex) {}

  /** The places that open or assign a constant. A file that is named after it stands for the others. */
  async constant(written: string, nesting: string[], { inherited = true } = {}): Promise<Declared[]> {
    const path = written.replace(/^::/, '');
    const scopes = written === path ? nesting : [];
    const lexical = await this.firstOf([...scopes.map((scope) => `${scope}::${path}`), path]);
    if (lexical.length > 0 || !inherited) return lexical;
    const [, outer, last = path] = /^(.+)::(.+)$/.exec(path) ?? [];
    const [holder] = outer ? await this.constant(outer, scopes) : [];
    const start = outer ? holder && fullName(holder) : scopes[0];
    for await (const { name } of start ? this.ancestors({ name: start, onClass: false }) : []) {
      const found = await this.firstOf([`${name}::${last}`]);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The project's class that a variable is named after, such as LineItem for `@line_item`. */
  async classNamedLike(expression: string): Promise<string | undefined> {
    const words = /[\w/]+$/.exec(expression)?.[0].replace(/^current_/, '') ?? '';
    const name = words.replaceAll('/', '::').replace(/(?:_|\b)([a-z])/g, (_, letter: string) => letter.toUpperCase());
    const found = (await this.project.named(name.split('::').at(-1) ?? '')).filter(({ parents }) => parents);
    const best = found.find((each) => fullName(each) === name) ?? found[0];
    return best && fullName(best);
  }

  /** The declarations that a call would reach first. Libraries are read only once the search leaves the project. */
  async member(name: string, start: Owner, { skipStart = false } = {}): Promise<Declared[]> {
    const own = await this.project.named(name);
    let borrowed: Declared[] = [];
    for await (const owner of this.ancestors(start)) {
      if (skipStart && owner.name === start.name) continue;
      const isOwners = (each: Declared): boolean => (each.kind === 'column'
        ? !owner.onClass && owner.isOwn && isTableOf(each.owner, owner.name)
        : each.owner === owner.name && (each.kind === 'instanceVariable' || Boolean(each.onClass) === owner.onClass));
      if (!owner.isOwn && borrowed.length === 0) borrowed = await this.libraries().named(name);
      const found = [...own, ...borrowed].filter(isOwners);
      const written = found.filter(({ kind }) => kind !== 'column');
      if (found.length > 0) return written.length > 0 ? written : found;
    }
    return [];
  }

  private async* ancestors(owner: Owner, seen = new Set<string>()): AsyncGenerator<Owner & { isOwn: boolean }> {
    const { name, onClass } = owner;
    if (seen.has(`${name} ${onClass}`)) return;
    seen.add(`${name} ${onClass}`);
    const own = await this.declarationsOf(this.project, name);
    yield { ...owner, isOwn: own.length > 0 };
    // A concern hands its class methods on in a module of this name.
    if (onClass) yield { name: `${name}::ClassMethods`, onClass: false, isOwn: own.length > 0 };
    const openings = own.length > 0 ? own : await this.declarationsOf(this.libraries(), name);
    for (const { how, name: written, nesting } of openings.flatMap(({ parents = [] }) => parents)) {
      if (how === 'extend' && !onClass) continue;
      const [parent] = await this.constant(written, nesting, { inherited: false });
      if (parent) yield* this.ancestors({ name: fullName(parent), onClass: onClass && how !== 'extend' }, seen);
    }
  }

  private async firstOf(names: string[]): Promise<Declared[]> {
    for (const index of [(): SourceIndex => this.project, this.libraries]) {
      for (const name of names) {
        const found = await this.declarationsOf(index(), name);
        if (found.length > 0) return found;
      }
    }
    return [];
  }

  private async declarationsOf(index: SourceIndex, name: string): Promise<Declared[]> {
    const last = name.split('::').at(-1) ?? name;
    const matching = (all: Declared[]): Declared[] =>
      all.filter((each) => each.kind === 'constant' && fullName(each) === name);
    const inOwnFile = matching(await index.named(last, (path) => squeezed(basename(path, '.rb')) === squeezed(last)));
    return inOwnFile.length > 0 ? inOwnFile : matching(await index.named(last));
  }
}
