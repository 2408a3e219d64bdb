import { diff } from '@codemirror/merge';
import type { Text } from '@codemirror/state';

export interface FollowedLine {
  /** For a line that is gone, the one that now follows its place. */
  line: number;
  /** Indentation does not count as a change. */
  fate: 'same' | 'changed' | 'gone';
}

type Follower = (line: number) => FollowedLine;

const followers = new WeakMap<Text, WeakMap<Text, Follower>>();

/** Where a line of one text of a file is in another. */
export function followLine(line: number, from: Text | undefined, to: Text | undefined): FollowedLine {
  if (!from || !to || from === to) return { line, fate: 'same' };
  const byTarget = followers.get(from) ?? new WeakMap<Text, Follower>();
  const follow = byTarget.get(to) ?? followerOf(from, to);
  followers.set(from, byTarget.set(to, follow));
  return follow(line);
}

function followerOf(from: Text, to: Text): Follower {
  if (from.eq(to)) return (line) => ({ line, fate: 'same' });
  const [before = [], after = []] = [from, to].map((text) => text.toJSON().map((line) => line.trim()));
  const changes = diff(...asLetters(before, after), { scanLimit: 5000, timeout: 200 });

  return (line) => {
    const index = Math.min(line, before.length) - 1;
    const code = before[index] ?? '';
    // This also finds a line that has moved, which a diff takes for deleted.
    if (isAlone(code, before) && isAlone(code, after)) return { line: after.indexOf(code) + 1, fate: 'same' };
    const change = changes.findLast(({ fromA }) => fromA <= index);
    if (change && index < change.toA) {
      if (change.fromB === change.toB) return { line: Math.min(change.fromB + 1, after.length), fate: 'gone' };
      return { line: mostAlike(code, after, change.fromB, change.toB) + 1, fate: 'changed' };
    }
    const found = change ? index - change.toA + change.toB : index;
    return { line: found + 1, fate: after[found] === code ? 'same' : 'changed' };
  };
}

function isAlone(code: string, lines: string[]): boolean {
  const first = lines.indexOf(code);
  return code !== '' && first >= 0 && first === lines.lastIndexOf(code);
}

/** The index of the line in a range that shares the most words with `code`. */
function mostAlike(code: string, lines: string[], start: number, end: number): number {
  const words = new Set(code.split(/\W+/));
  const shared = (line: string): number => line.split(/\W+/).filter((word) => word && words.has(word)).length;
  const scores = lines.slice(start, end).map(shared);
  return start + scores.indexOf(scores.reduce((most, score) => Math.max(most, score)));
}

/** One letter for each distinct line, so that a diff of letters is one of lines. */
function asLetters(before: string[], after: string[]): [string, string] {
  const firstSurrogate = 0xd800;
  const letters = new Map<string, string>();
  const spell = (lines: string[]): string => lines.map((line) => {
    if (!letters.has(line)) letters.set(line, String.fromCharCode(letters.size % firstSurrogate));
    return letters.get(line);
  }).join('');
  return [spell(before), spell(after)];
}
