import { linter, type Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { Decoration } from '@codemirror/view';
import type { Finding } from '../../../shared/analysis';
import { analysis } from '../../state/bridge/analysis';
import { element, offsetsOf, positionOf, sentence } from '../../ui/code/context';
import { liveDecorations } from '../../ui/code/live-marks';

function findingToDiagnostic(text: Text, finding: Finding): Diagnostic {
  const { message, remedy, rule, severity } = finding;
  const renderMessage = (): Node => element('div', '', sentence('', message), sentence('muted', remedy));
  return { ...offsetsOf(text, finding), severity, message: `${message} ${remedy}`, source: rule, renderMessage };
}

async function diagnose(text: Text): Promise<Diagnostic[]> {
  const source = text.toString();
  const errors = await analysis.syntaxErrors(source);
  if (errors.length === 0) return (await analysis.findings(source)).map((each) => findingToDiagnostic(text, each));
  return errors.map((error) => ({ ...offsetsOf(text, error), severity: 'error', message: error.message }));
}

let lastDiagnosis: Promise<unknown> = Promise.resolve();

/** Syntax errors or, when there are none, scope findings. */
export const diagnostics = linter((view) => {
  const text = view.state.doc;
  // A text that was edited while it waited its turn is not worth the work.
  const diagnosis = lastDiagnosis.then(() => (view.state.doc === text ? diagnose(text) : [])).catch(() => []);
  lastDiagnosis = diagnosis;
  return diagnosis;
}, { delay: 300 });

/** Marks every use of the local under the cursor, and none of its namesakes. */
export const localUses = liveDecorations({
  delayMs: 120,
  inputs: (state) => [state.doc, state.wordAt(state.selection.main.head)?.from],
  async find(state) {
    const word = state.wordAt(state.selection.main.head);
    const uses = word ? await analysis.usesAt(state.doc.toString(), positionOf(state.doc, word.from)) : [];
    return uses.flatMap((use) => {
      const { from, to } = offsetsOf(state.doc, use);
      return from < to ? [Decoration.mark({ class: `cm-use cm-use-${use.kind}` }).range(from, to)] : [];
    });
  },
});
