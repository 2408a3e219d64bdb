import type * as shared from '../../shared/definitions';
import { fullName, isTableOf, LookUp } from './look-up';
import { filesNamedBy, type SourceFolders } from './named-files';
import { declaredIn, SourceIndex, type Declared } from './source-index';

type Query = shared.DefinitionQuery;
type Found = Promise<shared.Definitions>;

const MOST_GUESSES = 100;
const CONSTANT_PATH = /^(::)?\p{Lu}[\p{L}\p{N}_]*(::\p{Lu}[\p{L}\p{N}_]*)*$/u;

let project: { root: string; index: SourceIndex } | undefined;
/** Installed gems do not change, so they are listed once. */
let libraries: { key: string; index: SourceIndex } | undefined;

/** Where a reference leads: by what the stopped program has said, if it has, and otherwise by the source. */
export async function findDefinitions(query: Query, folders: SourceFolders): Found {
  const { path, reference, live } = query;
  if (reference.kind === 'here') return { places: [{ ...reference, path, title: reference.name }] };
  if (!('nesting' in reference)) return { places: filesNamedBy(reference, path, folders) };

  const lookUp = lookUpIn(folders, query);
  if (reference.kind === 'constant') return ofConstant(reference, lookUp, query);
  if (reference.kind === 'method') return live ? ofLiveMethod(live, lookUp, query) : ofMethod(reference, lookUp);
  const controller = `${/app\/views\/(.+)\//.exec(path)?.[1] ?? ''}_controller`;
  const owner = reference.nesting[0] ?? await lookUp.classNamedLike(controller);
  const found = owner ? await lookUp.member(reference.name, { name: owner, onClass: false }) : [];
  return found.length > 0 ? placesOf(found) : placesOf(await lookUp.project.named(reference.name), true);
}

function lookUpIn({ root, libraries: folders }: SourceFolders, { path, text }: Query): LookUp {
  if (project?.root !== root) project = { root, index: new SourceIndex([root]) };
  const isOwnRuby = path.startsWith(root) && !path.endsWith('.erb');
  return new LookUp(project.index.refresh(isOwnRuby ? { path, text } : undefined), () => {
    const key = folders.join('\0');
    if (libraries?.key !== key) libraries = { key, index: new SourceIndex(folders).refresh() };
    return libraries.index;
  });
}

/** The program's word is checked, since Ruby 3.1 places an autoloaded constant where its autoload was set up. */
async function ofConstant({ name, nesting }: shared.ConstantReference, lookUp: LookUp, query: Query): Found {
  const said = await declaredAtLive(name.replace(/.*::/, ''), query);
  const title = query.live?.title;
  return placesOf(said.length > 0 ? said : await lookUp.constant(title ? `::${title}` : name, nesting));
}

/** A method that `has_many` or a column has made lies in Rails, but the user wants the line that asked for it. */
async function ofLiveMethod(live: shared.LiveDefinition, lookUp: LookUp, query: Query): Found {
  const { name } = query.reference;
  const { title = name, location, owners } = live;
  const written = await declaredAtLive(title.replace(/.*[#.]/, ''), query);
  if (written.length > 0) return placesOf(written);
  const own = await lookUp.project.named(name);
  const macros = own.filter(({ kind, owner }) => kind === 'macro' && owners.includes(owner));
  const columns = own.filter(({ kind, owner }) => kind === 'column' && owners.some((each) => isTableOf(owner, each)));
  const made = macros.length > 0 ? macros : columns;
  return made.length > 0 ? placesOf(made) : { places: location ? [{ ...location, title }] : [] };
}

async function ofMethod(reference: shared.MethodReference, lookUp: LookUp): Found {
  const { name, receiver, isSuper } = reference;
  const owner = await classOfReceiver(reference, lookUp);
  const onClass = receiver === undefined ? reference.onClass : CONSTANT_PATH.test(receiver);
  // A block in a class's body often runs on an instance, and `module_function` serves both sides.
  const attempts: [string, boolean][] = [[name, onClass], [name, !onClass]];
  if (name === 'new' && onClass) attempts.splice(1, 0, ['initialize', false]);
  for (const [wanted, side] of owner ? attempts : []) {
    const found = await lookUp.member(wanted, { name: owner ?? '', onClass: side }, { skipStart: isSuper });
    if (found.length > 0) return placesOf(found);
  }
  const mayBeMeant = (each: Declared): boolean => each.kind !== 'constant' && !(isSuper && each.owner === owner);
  const own = (await lookUp.project.named(name)).filter(mayBeMeant);
  if (own.length === 1 && receiver === undefined && !owner) return placesOf(own);
  const borrowed = (await lookUp.libraries().named(name)).filter(mayBeMeant);
  return placesOf([...own, ...borrowed].slice(0, MOST_GUESSES), own.length !== 1 || borrowed.length > 0);
}

async function classOfReceiver(reference: shared.MethodReference, lookUp: LookUp): Promise<string | undefined> {
  const { receiver, nesting } = reference;
  if (receiver === undefined) return nesting[0];
  if (!CONSTANT_PATH.test(receiver)) return lookUp.classNamedLike(receiver);
  const [constant] = await lookUp.constant(receiver, nesting);
  return constant && fullName(constant);
}

/** The nearest declaration to where the program says, since the file may have been edited since Ruby loaded it. */
async function declaredAtLive(name: string, query: Query): Promise<Declared[]> {
  if (!query.live?.location) return [];
  const { path, line } = query.live.location;
  const all = await declaredIn(path, path === query.path ? query.text : undefined);
  const namesakes = all.filter((each) => each.name === name);
  return namesakes.sort((a, b) => Math.abs(a.line - line) - Math.abs(b.line - line)).slice(0, 1);
}

function placesOf(found: Declared[], areGuesses?: boolean): shared.Definitions {
  const places = found.map((each) => ({ path: each.path, line: each.line, column: each.column, title: titleOf(each) }));
  return { places, areGuesses };
}

function titleOf({ kind, owner, name, onClass }: Declared): string {
  const method = onClass ? '.' : '#';
  const separators = { constant: '::', column: '.', instanceVariable: ' ', method, macro: method };
  return owner ? owner + separators[kind] + name : name;
}
