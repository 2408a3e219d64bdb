import { create } from 'zustand';
import type { ArgumentsOf, Command, ResultOf } from '../../../shared/requests';
import type { Scope, Variable } from '../../../shared/requests/values';
import { inBackground } from '../../ui/notices';
import { request } from './connection';
import { isStopped, selectedFrame, useDebug } from './store';

let answers = new Map<string, Promise<unknown>>();
let answersRevision = -1;

/** Asks once while values stay as they are, so panels that show the same thing share one request. */
export function read<C extends Command>(command: C, args: ArgumentsOf<C>, signal?: AbortSignal): Promise<ResultOf<C>> {
  const { revision } = useDebug.getState();
  if (!isStopped()) return Promise.reject(new Error('The program is not stopped.'));
  if (revision !== answersRevision) [answers, answersRevision] = [new Map(), revision];
  const key = JSON.stringify([command, args]);
  const answer = answers.get(key) ?? request(command, args, signal);
  answers.set(key, answer);
  return answer as Promise<ResultOf<C>>;
}

/** One round trip brings the scopes and their variables, which `read` then knows. */
export async function readScopes(frameId: number): Promise<ResultOf<'scopes'>> {
  const asked = read('scopes', { frameId, withVariables: true });
  const known = answers;
  const answer = await asked;
  for (const [reference, variables] of Object.entries(answer.variables ?? {})) {
    known.set(JSON.stringify(['variables', { variablesReference: Number(reference) }]), Promise.resolve({ variables }));
  }
  return answer;
}

export function holdsLocals(scope: Scope): boolean {
  return scope.presentationHint === 'locals';
}

/** Calls `listener` when the selected frame, or the values in it, change. */
export function onFrameChange(listener: () => void): () => void {
  return useDebug.subscribe((state, before) => {
    const hasMoved = state.stop !== before.stop || selectedFrame(state) !== selectedFrame(before);
    if (hasMoved || state.revision !== before.revision) listener();
  });
}

export interface Locals {
  /** The frame that these belong to. For a moment after a step it is still the frame of the stop before. */
  frame?: { id: number; path?: string; line: number };
  /** Innermost first, without the hidden ones. */
  variables: Variable[];
}

/** The selected frame's locals, for the values beside the source. */
export const useLocals = create<Locals>(() => ({ variables: [] }));

async function localsOf(frameId: number): Promise<Variable[]> {
  const { scopes } = await readScopes(frameId);
  const lists = await Promise.all(
    scopes
      .filter((scope) => holdsLocals(scope) && scope.variablesReference > 0)
      .map(({ variablesReference }) => read('variables', { variablesReference })),
  );
  return lists
    .flatMap(({ variables }) => variables)
    .filter(({ marks }) => !marks?.some(({ kind }) => kind === 'hidden'));
}

export function followLocals(): void {
  let latest = 0;
  async function load(): Promise<void> {
    const wanted = ++latest;
    const frame = selectedFrame(useDebug.getState());
    if (!frame) return useLocals.setState({ frame: undefined, variables: [] });
    const variables = await localsOf(frame.id).catch(() => []);
    if (wanted !== latest || !isStopped()) return;
    useLocals.setState({ frame: { id: frame.id, path: frame.source?.path, line: frame.line }, variables });
  }
  onFrameChange(() => inBackground(load()));
}
