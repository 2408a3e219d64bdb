import type { Variable } from '../../../shared/requests/values';
import { runCommand } from '../../state/commands/registry';
import { request } from '../../state/debug/connection';
import { setConsoleContext } from '../../state/debug/context';
import { breakWhenChanged } from '../../state/debug/data-breakpoints';
import { canTravel, whoChanged } from '../../state/debug/history';
import { toggleInspectedClass, useInspectedClasses } from '../../state/debug/inspected-classes';
import { selectFrameById } from '../../state/debug/stops';
import { isStopped, selectedFrame, useDebug, valuesChanged } from '../../state/debug/store';
import { addWatch, pin, replaceWatch, unpin } from '../../state/debug/watches';
import { reveal } from '../../state/files/store';
import type { MenuItem } from '../../ui';
import { showInspect } from './inspect-dialog';
import { presentText, type TreeNode } from './nodes';

type Item = Exclude<MenuItem, 'separator'>;

export function canEdit({ watch, variable, container }: TreeNode): boolean {
  if (watch !== undefined) return true;
  return container !== undefined && !variable?.presentationHint?.attributes?.includes('readOnly') && isStopped();
}

/** A preview is offered for editing only when it is the whole value, written as Ruby. */
export function textToEdit({ watch, variable }: TreeNode): string {
  const preview = variable ? presentText(variable) : '';
  if (watch === undefined && variable?.type === 'BigDecimal') return `BigDecimal("${preview}")`;
  return watch ?? (/…|#<|\.\.\./.test(preview) || variable?.kind === 'note' ? '' : preview);
}

export async function commitEdit(node: TreeNode, text: string, signal: AbortSignal): Promise<void> {
  if (node.watch !== undefined) return replaceWatch(node.watch, text);
  if (node.container === undefined || text.trim() === '' || text === textToEdit(node)) return;
  const args = { variablesReference: node.container, name: node.name, value: text };
  await request('setVariable', args, signal);
  valuesChanged();
}

export function removalOf({ watch, pinId }: TreeNode): Item | undefined {
  if (watch !== undefined) return { label: 'Remove watch', keys: 'Delete', run: () => replaceWatch(watch, '') };
  return pinId === undefined ? undefined : { label: 'Unpin', keys: 'Delete', run: () => unpin(pinId) };
}

export async function copyValue({ variable, remark, name }: TreeNode): Promise<void> {
  const shown = variable && presentText(variable);
  const isCut = variable && variable.valueId > 0 && isStopped() && /…|#<Integer of/.test(shown ?? '');
  const whole = isCut ? await request('bindscope/wholeValue', { valueId: variable.valueId }) : undefined;
  await navigator.clipboard.writeText(whole?.text ?? shown ?? remark?.text ?? name);
}

async function evaluateLet(name: string): Promise<void> {
  const frameId = selectedFrame(useDebug.getState())?.id;
  await request('evaluate', { expression: `self.${name}`, frameId, context: 'variables' }).finally(valuesChanged);
}

function alwaysInspectItem({ type, kind }: Variable): Item | false {
  if (!type || type.startsWith('#<')) return false;
  const checked = useInspectedClasses.getState().classes.includes(type);
  const mayHaveItsOwn = ['object', 'exception'].includes(kind) || (['array', 'hash', 'string'].includes(kind) && !/^(Array|Hash|String)$/.test(type));
  return mayHaveItsOwn && { label: `Always use inspect for ${type}`, checked, run: () => toggleInspectedClass(type) };
}

function enterInConsole({ name, pinId }: TreeNode, { valueId }: Variable): void {
  setConsoleContext({ name, valueId, pinId });
  runCommand('console.focus');
}

function valueItems(node: TreeNode, variable: Variable): (Item | false)[] {
  const { valueId, evaluateName, kind } = variable;
  const name = evaluateName ?? node.name;
  return [
    node.owner?.kind === 'lets' && kind === 'note' && { label: 'Evaluate it now', run: () => evaluateLet(node.name) },
    valueId > 0 && { label: 'Call its inspect method', run: () => showInspect(name, valueId) },
    alwaysInspectItem(variable),
    evaluateName !== undefined && node.watch === undefined && { label: 'Watch', run: () => addWatch(evaluateName) },
    valueId > 0 && node.pinId === undefined && { label: 'Pin', run: () => pin(valueId, name) },
    (kind === 'binding' || kind === 'proc') && {
      label: 'Use as the console’s context',
      run: () => enterInConsole(node, variable),
    },
  ];
}

function changeItems({ name, container, watch }: TreeNode): Item[] {
  if (container === undefined && watch === undefined) return [];
  const variable = { name, variablesReference: container, frameId: selectedFrame(useDebug.getState())?.id };
  return [
    { label: 'Break when this changes', run: () => breakWhenChanged(variable) },
    { label: 'Who changed this?', disabled: !canTravel(), run: () => whoChanged(variable) },
  ];
}

function placeItems({ variable, scope, owner }: TreeNode): (Item | false)[] {
  const goTo = (label: string, path?: string, line?: number): Item | false =>
    path !== undefined && { label, run: () => reveal(path, line, { focus: true, isRunningLine: true }) };
  const goToFrame = (label: string, frameId?: number): Item | false =>
    frameId !== undefined && { label, run: () => selectFrameById(frameId) };
  return [
    goTo('Go to its source', variable?.location?.path ?? scope?.source?.path, variable?.location?.line ?? scope?.line),
    goTo('Go to its declaration', variable?.declaration && owner?.source?.path, variable?.declaration?.line),
    goToFrame('Go to the frame that wrote it', scope?.writerFrameId),
    goToFrame('Go to the frame that called it', scope?.callerFrameId),
  ];
}

export function menuFor(node: TreeNode, edit: () => void): MenuItem[] {
  const { variable } = node;
  const groups: (Item | false | undefined)[][] = [
    [
      canEdit(node) && { label: node.watch === undefined ? 'Edit value' : 'Edit watch', keys: 'F2', run: edit },
      removalOf(node),
    ],
    variable && isStopped() ? valueItems(node, variable) : [],
    variable && isStopped() ? changeItems(node) : [],
    placeItems(node),
    [
      { label: variable ? 'Copy value' : 'Copy', keys: 'Mod+C', run: () => copyValue(node) },
      variable && { label: 'Copy name', run: () => navigator.clipboard.writeText(variable.evaluateName ?? node.name) },
    ],
  ];
  return groups
    .map((group) => group.filter((item): item is Item => Boolean(item)))
    .flatMap((group): MenuItem[] => (group.length > 0 ? ['separator', ...group] : []))
    .slice(1);
}
