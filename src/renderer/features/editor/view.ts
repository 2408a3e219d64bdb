import { isolateHistory } from '@codemirror/commands';
import { diagnosticCount } from '@codemirror/lint';
import { Annotation, EditorState, type StateEffect } from '@codemirror/state';
import type { ViewUpdate } from '@codemirror/view';
import { EditorView } from 'codemirror';
import { create } from 'zustand';
import { editedLine } from '../../state/debug/running-text';
import { changesBetween, documentAt, editDocument, useDocuments, type OpenDocument } from '../../state/files/documents';
import { useFiles } from '../../state/files/store';
import { offsetOf, pathOf, positionOf } from '../../ui/code/context';
import { extensionsFor } from './extensions';

/** One view serves every tab, and outlives React's mounts. */
export const view = new EditorView();

export const useEditorStatus = create(() => ({ line: 1, column: 1, problems: 0 }));

/** The undo history and the scroll position of each tab that is not shown. */
const hidden = new Map<string, { state: EditorState; scroll: StateEffect<unknown> }>();
const fromStore = Annotation.define<true>();
let reachedTarget: unknown;
let scrollBeforeUnmount: StateEffect<unknown> | undefined;

function publishStatus(state: EditorState): void {
  useEditorStatus.setState({ ...positionOf(state.doc, state.selection.main.head), problems: diagnosticCount(state) });
}

function onUpdate({ state, docChanged, changes, transactions }: ViewUpdate): void {
  const isUsersEdit = docChanged && !transactions.some((transaction) => transaction.annotation(fromStore));
  if (isUsersEdit) editDocument(pathOf(state), changes, state.doc);
  publishStatus(state);
}

function switchTo(path: string, document: OpenDocument): void {
  hidden.set(pathOf(view.state), { state: view.state, scroll: view.scrollSnapshot() });
  const earlier = hidden.get(path);
  const extensions = [extensionsFor(path, document), EditorView.updateListener.of(onUpdate)];
  view.setState(earlier?.state ?? EditorState.create({ doc: document.content, extensions }));
  view.dispatch({ effects: earlier?.scroll ?? EditorView.scrollIntoView(0) });
}

function goToTarget(): void {
  const { target } = useFiles.getState();
  if (target === reachedTarget || target?.path !== pathOf(view.state)) return;
  reachedTarget = target;
  if (target.line !== undefined) {
    const line = target.focus && !target.isRunningLine ? target.line : editedLine(target.path, target.line);
    const indent = view.state.doc.lineAt(offsetOf(view.state.doc, line)).text.search(/\S|$/);
    const anchor = offsetOf(view.state.doc, line, target.column ?? indent + 1);
    // Stepping scrolls only as far as it must; a jump lands in the middle.
    const { top, bottom } = view.lineBlockAt(anchor);
    const { scrollTop, scrollLeft, clientHeight } = view.scrollDOM;
    const isNear = top >= scrollTop && top < scrollTop + clientHeight;
    // The margin leaves room for the timeline, which appears just after a run's first stop.
    const yMargin = Math.min(100, clientHeight / 3);
    const isInView = top >= scrollTop + yMargin && bottom <= scrollTop + clientHeight - yMargin && scrollLeft === 0;
    const needsScroll = !isInView || target.column !== undefined;
    const effects = needsScroll ? EditorView.scrollIntoView(anchor, isNear ? { yMargin } : { y: 'center' }) : [];
    view.dispatch({ selection: { anchor }, effects });
  }
  // Once React has shown the editor, if it was hidden.
  if (target.focus) queueMicrotask(() => view.focus());
}

function showActiveFile(): void {
  const { activePath, tabs } = useFiles.getState();
  const document = documentAt(activePath);
  if (activePath === undefined || !document) return;
  if (activePath !== pathOf(view.state)) switchTo(activePath, document);
  for (const path of hidden.keys()) if (!tabs.includes(path)) hidden.delete(path);
  if (!document.content.eq(view.state.doc)) {
    const annotations = [fromStore.of(true), isolateHistory.of('full')];
    view.dispatch({ changes: changesBetween(view.state.doc, document.content), annotations });
  }
  goToTarget();
}

/** Puts the editor in `parent` and keeps it on the active file. Returns the way to undo that. */
export function mountEditor(parent: HTMLElement): () => void {
  parent.append(view.dom);
  view.dispatch({ effects: scrollBeforeUnmount });
  showActiveFile();
  const unsubscribes = [useFiles.subscribe(showActiveFile), useDocuments.subscribe(showActiveFile)];
  return () => {
    scrollBeforeUnmount = view.scrollSnapshot();
    for (const unsubscribe of unsubscribes) unsubscribe();
  };
}
