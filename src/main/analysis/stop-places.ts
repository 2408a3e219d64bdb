import * as ruby from '@ruby/prism/src/nodes.js';
import type { SourcePosition, SourceRange } from '../../shared/analysis';
import { parse, type Parsed } from './prism';
import { endOf, type SourceMap } from './source-map';
import { childrenOf, isBlock, statementsOf } from './tree';

export interface BreakpointPlace {
  line: number;
  column?: number;
  /** Which of the blocks that have a statement on the line, from 0, in source order. */
  block?: number;
  /** The line is in a string that the file evaluates as its own lines. */
  inString?: boolean;
}

export interface Call extends SourceRange {
  name: string;
  /** How many calls of the same name the statement makes before this one. */
  earlier: number;
}

interface Statement {
  node: ruby.Node;
  line: number;
  /** The innermost block around it, within its method. */
  block?: ruby.Node;
}

/** These begin a line without being code that runs there. */
const STRUCTURE = [
  ruby.StatementsNode, ruby.BeginNode, ruby.ElseNode, ruby.EnsureNode, ruby.RescueNode, ruby.WhenNode, ruby.InNode,
  ruby.ParametersNode, ruby.BlockParametersNode, ruby.ProgramNode,
];

const EVAL_CALLS = ['eval', 'class_eval', 'module_eval', 'instance_eval'];

const PROC_CALLS = ['call', '[]', 'yield', '==='];

const known = new WeakMap<Parsed, StopPlaces>();

/** Undefined when the text is not valid Ruby. */
export async function findStopPlaces(text: string): Promise<StopPlaces | undefined> {
  const parsed = await parse(text).catch(() => undefined);
  if (!parsed || parsed.errors.length > 0) return undefined;
  if (!known.has(parsed)) known.set(parsed, new StopPlaces(parsed));
  return known.get(parsed);
}

/** Where a file can stop, as far as its syntax tells. */
export class StopPlaces {
  private readonly source: SourceMap;
  private readonly statements = new Map<number, Statement[]>();
  /** For each later line of a method chain, a call or a literal: the statement that it continues. */
  private readonly continued = new Map<number, Statement>();
  private readonly evaluatedStrings: { after: number; before: number }[] = [];
  private readonly lines: number[];

  constructor({ root, source }: Parsed) {
    this.source = source;
    this.index(root, undefined, undefined);
    this.lines = [...this.statements.keys()].sort((a, b) => a - b);
  }

  /** Where a breakpoint belongs, or undefined when no code follows it. */
  resolve(line: number, column?: number): BreakpointPlace | undefined {
    const inString = this.evaluatedStrings.some(({ after, before }) => after < line && line < before);
    if (inString) return { line, inString };
    const inBlock = column === undefined ? undefined : this.blockAt(line, column);
    if (inBlock) return inBlock;
    const placed = this.outermost(line)?.line ?? this.lines.find((candidate) => candidate >= line);
    return placed === undefined ? undefined : { line: placed };
  }

  /** The start of the line's own statement, if it has one, and of the first statement in each of its blocks. */
  positions(line: number): SourcePosition[] {
    const own = this.outermost(line);
    const inBlocks = this.blocksOn(line).filter(({ block }) => block !== own?.block);
    return [...(own?.line === line ? [own] : []), ...inBlocks]
      .map(({ node }) => this.source.positionAt(node.location.startOffset))
      .sort((a, b) => a.column - b.column);
  }

  positionsBetween(first: number, last: number): SourcePosition[] {
    return this.lines.filter((line) => first <= line && line <= last).flatMap((line) => this.positions(line));
  }

  /** The lines of the statement at `line`, less the bodies of an `if`, a loop or the like. */
  statementLines(line: number): [number, number] | undefined {
    const statement = this.outermost(line);
    if (!statement) return undefined;
    const starts = expressionParts(statement.node).map(({ location }) => this.source.lineAt(location.startOffset));
    return [statement.line, starts.reduce((last, start) => Math.max(last, start), line)];
  }

  /** The named calls that the statement at `line` makes, in the order in which they run. */
  calls(line: number): Call[] {
    const seen = new Map<string, number>();
    return this.parts(line).flatMap((node) => {
      if (!(node instanceof ruby.CallNode) || !node.messageLoc || !/^[\p{L}_]/u.test(node.name)) return [];
      const earlier = seen.get(node.name) ?? 0;
      seen.set(node.name, earlier + 1);
      return [{ name: node.name, earlier, ...this.source.rangeOf(node.messageLoc) }];
    });
  }

  /** The locals that the statement at `line` passes as blocks, as in `each(&printer)`. */
  passedProcs(line: number): string[] {
    return this.parts(line).flatMap((node) =>
      node instanceof ruby.BlockArgumentNode && node.expression instanceof ruby.LocalVariableReadNode
        ? [node.expression.name]
        : []);
  }

  /** Where the statement at `line` names a local in order to call it, as in `printer.call(1)`. */
  calledProcs(line: number): SourcePosition[] {
    return this.parts(line).flatMap((node) =>
      node instanceof ruby.CallNode && PROC_CALLS.includes(node.name) &&
        node.receiver instanceof ruby.LocalVariableReadNode
        ? [this.source.positionAt(node.receiver.location.startOffset)]
        : []);
  }

  private parts(line: number): ruby.Node[] {
    const own = this.outermost(line);
    const onLine = this.statements.get(line)?.filter(({ block }) => block === own?.block) ?? [];
    return [...new Set([own ?? [], onLine].flat().flatMap(({ node }) => expressionParts(node)))];
  }

  private outermost(line: number): Statement | undefined {
    const first = this.statements.get(line)?.[0];
    const continued = this.continued.get(line);
    return continued && (!first || first.block !== continued.block) ? continued : first;
  }

  private blocksOn(line: number): Statement[] {
    const inBlocks = this.statements.get(line)?.filter(({ block }) => block) ?? [];
    const firsts = inBlocks.filter((one, index) => inBlocks.findIndex(({ block }) => block === one.block) === index);
    return firsts.sort((a, b) => (a.block?.location.startOffset ?? 0) - (b.block?.location.startOffset ?? 0));
  }

  private blockAt(line: number, column: number): BreakpointPlace | undefined {
    const offset = this.source.offsetAt({ line, column });
    const blocks = this.blocksOn(line);
    const block = blocks.findLastIndex(({ block: node }) =>
      node && node.location.startOffset <= offset && offset < endOf(node.location));
    const statement = blocks[block];
    if (!statement || statement.block === this.outermost(line)?.block) return undefined;
    return { ...this.source.positionAt(statement.node.location.startOffset), block };
  }

  private index(node: ruby.Node, statement: Statement | undefined, block: ruby.Node | undefined): void {
    if (statement && !isStructure(node)) this.noteContinuation(node, statement);
    if (node instanceof ruby.CallNode && EVAL_CALLS.includes(node.name)) this.noteEvaluatedString(node);
    for (const child of childrenOf(node)) {
      const inner = blockOf(node, child, block);
      if (isBody(node, child)) this.indexBody(child, inner);
      else if (isElsif(node, child)) this.indexStatement(child, inner);
      else this.index(child, isStructure(node) || node instanceof ruby.DefNode ? undefined : statement, inner);
    }
  }

  private indexBody(body: ruby.Node, block: ruby.Node | undefined): void {
    for (const node of statementsOf(body)) this.indexStatement(node, block);
  }

  private indexStatement(node: ruby.Node, block: ruby.Node | undefined): void {
    if (node instanceof ruby.BeginNode) return this.index(node, undefined, block);
    const statement = { node, block, line: this.source.lineAt(node.location.startOffset) };
    const onLine = this.statements.get(statement.line);
    if (onLine) onLine.push(statement);
    else this.statements.set(statement.line, [statement]);
    this.index(node, statement, block);
  }

  private noteEvaluatedString(call: ruby.CallNode): void {
    const [text, ...rest] = call.arguments_?.arguments_ ?? [];
    if (!(text instanceof ruby.StringNode || text instanceof ruby.InterpolatedStringNode)) return;
    if (!text.closingLoc || !rest.some((argument) => argument instanceof ruby.SourceFileNode)) return;
    const after = this.source.lineAt(text.location.startOffset);
    this.evaluatedStrings.push({ after, before: this.source.lineAt(text.closingLoc.startOffset) });
  }

  private noteContinuation(node: ruby.Node, statement: Statement): void {
    const location = (node instanceof ruby.CallNode && node.messageLoc) || node.location;
    const line = this.source.lineAt(location.startOffset);
    if (line > statement.line && !this.continued.has(line)) this.continued.set(line, statement);
  }
}

function isStructure(node: ruby.Node): boolean {
  return STRUCTURE.some((kind) => node instanceof kind);
}

/** The statements in parentheses and in an interpolation are parts of an expression. */
function isBody(parent: ruby.Node, child: ruby.Node): boolean {
  return child instanceof ruby.StatementsNode &&
    !(parent instanceof ruby.ParenthesesNode || parent instanceof ruby.EmbeddedStatementsNode);
}

function isElsif(parent: ruby.Node, child: ruby.Node): boolean {
  return parent instanceof ruby.IfNode && child instanceof ruby.IfNode && child === parent.subsequent;
}

/** Ruby compiles the body of a `for` as a block. */
function blockOf(parent: ruby.Node, child: ruby.Node, outer: ruby.Node | undefined): ruby.Node | undefined {
  if (isBlock(parent) || (parent instanceof ruby.ForNode && child === parent.statements)) return parent;
  return parent instanceof ruby.DefNode ? undefined : outer;
}

/** A statement's nodes, children first, without the bodies in it. A modifier's body counts, as it precedes. */
function expressionParts(node: ruby.Node): ruby.Node[] {
  if (isBlock(node) || node instanceof ruby.DefNode) return [node];
  const inline = childrenOf(node).filter((child) =>
    child.location.startOffset === node.location.startOffset ||
    !(isBody(node, child) || isElsif(node, child) || (isStructure(child) && !(child instanceof ruby.StatementsNode))));
  return [...inline.flatMap(expressionParts), node];
}
