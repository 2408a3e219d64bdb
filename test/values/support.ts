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
