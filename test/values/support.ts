/** {name: preview} */
export function previews(variables) {
  return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
}

export function named(variables, name) {
  const found = variables.find((variable) => variable.name === name);
  if (!found) throw new Error(`No ${name} among ${variables.map((variable) => variable.name).join(', ')}.`);
  return found;
}

/** Follows names down from a scope or a value. */
export async function open(ruby, parent, ...names) {
  for (const name of names) parent = named(await ruby.variables(parent), name);
  return parent;
}

/** The whole answer to an evaluation in the innermost frame. */
export async function valueOf(ruby, expression, more = {}) {
  return ruby.request('evaluate', { expression, frameId: await ruby.frameId(), context: 'watch', ...more });
}

export async function childrenOf(ruby, expression, paging?) {
  return previews(await ruby.variables(await valueOf(ruby, expression), paging));
}

/** A frame's scopes of locals, as {scope: ['name = value (marks)']}. */
export async function localsByScope(ruby, frame = 0) {
  const scopes = (await ruby.scopes(frame)).filter(({ presentationHint }) => presentationHint === 'locals');
  const lists = await Promise.all(scopes.map((scope) => ruby.variables(scope)));
  const line = ({ name, value, marks }) => `${name} = ${value}${marks ? ` (${marks.map(({ text }) => text).join(', ')})` : ''}`;
  return Object.fromEntries(scopes.map(({ name }, index) => [name, lists[index].map(line)]));
}

export async function scopeOfKind(ruby, kind, frame = 0) {
  return (await ruby.scopes(frame)).find((scope) => scope.kind === kind);
}

/** Evaluates the `evaluateName` of each row under `parent`, and lists those that give another value. */
export async function wrongEvaluateNames(ruby, parent, depth, frame = 0) {
  const frameId = await ruby.frameId(frame);
  const check = async (row, levels) => {
    const shown = row.was === undefined ? row.value : row.value.slice(0, row.value.lastIndexOf(' (was '));
    const found = row.evaluateName && await ruby.request('evaluate', { expression: row.evaluateName, frameId, context: 'watch' })
      .then(({ result }) => result, (error) => error.message);
    const same = !found || (shown.includes('…') ? found.slice(0, 15) === shown.slice(0, 15) : found === shown);
    return [...(same ? [] : [`${row.evaluateName}: ${found}, not ${shown}`]), ...await under(row, levels - 1)];
  };
  const under = async (holder, levels) => {
    const rows = levels > 0 && holder.variablesReference ? await ruby.variables(holder) : [];
    const own = rows.filter(({ presentationHint }) => presentationHint?.visibility !== 'internal');
    return (await Promise.all(own.map((row) => check(row, levels)))).flat();
  };
  return under(parent, depth);
}

/**
 * The methods written in Ruby, outside the agent, that run while a value is previewed, opened and read. No hook fires
 * while the agent serves a request, so this has it do the same inside an evaluation.
 * `control` shows that the spy works.
 */
export function methodsRunToShow(ruby, expression) {
  return ruby.evaluate(`
    ran, root = [], ${expression}
    open = lambda do |value, levels|
      Bindscope::Handles.describe(value, limit: 2000)
      rows = Bindscope::Members.of(value).reject(&:internal) + Bindscope::Members.viewed(value, :lets)
      rows += Bindscope::Rows.items(value, 0, 20) if Bindscope::Handles.count(value)
      rows.each do |row|
        Bindscope::PassiveCall.of(value, row.name)
        open.call(row.value, levels - 1) if levels > 0 && !(Module === row.value)
      end
    end
    spy = TracePoint.new(:call) { |call| ran << call.method_id unless call.path.start_with?("<internal:") }
    spy.enable(target_thread: Thread.current) { open.call(root, 2); Class.new { def control = nil }.new.control }
    ran.uniq`, 0, 'watch');
}
