import type { Value } from '../../../shared/requests/values';
import { Commands } from '../../protocol';
import type { Client } from '../client';
import type { Context } from './context';

type Described = Omit<Value, 'value'>;

const TIME_LIMIT_MS = 1000;
const PREVIEW_LENGTH = 200;

/** The classes whose values the user wants shown by their own `inspect`, wherever they appear. */
export class InspectedClasses {
  private chosen: string[] = [];
  private readonly tooSlow = new Set<string>();

  constructor(
    private readonly client: Client,
    private readonly find: (valueId: number) => { context: Context; handle: number },
  ) {}

  retrySlowOnes(): void {
    this.tooSlow.clear();
  }

  choose(classNames: string[]): void {
    this.chosen = classNames;
    this.retrySlowOnes();
  }

  /** The values, with `field` rewritten in those that are or hold an instance of a chosen class. */
  async applyTo<Shown extends Described | null>(shown: Shown[], field: 'value' | 'result'): Promise<Shown[]> {
    const classes = this.chosen.filter((name) => !this.tooSlow.has(name));
    if (classes.length === 0) return shown;
    const asked = shown.filter((value): value is Shown & Described => Boolean(value?.valueId));
    const found = asked.map(({ valueId }) => this.find(valueId));
    if (!found[0]) return shown;

    const args = { handles: found.map(({ handle }) => handle), classes, limit: PREVIEW_LENGTH };
    const { agent } = found[0].context.stop;
    const timeLimit = AbortSignal.timeout(TIME_LIMIT_MS);
    const { previews, slow } = await agent.request(Commands.inspectedPreviews, args, timeLimit);
    for (const name of slow) this.giveUpOn(name);
    const texts = new Map<Shown, string | null | undefined>(asked.map((value, index) => [value, previews[index]]));
    return shown.map((value) => (texts.get(value) ? { ...value, [field]: texts.get(value), was: undefined } : value));
  }

  private giveUpOn(name: string): void {
    if (this.tooSlow.has(name)) return;
    this.tooSlow.add(name);
    const output = `${name}#inspect took over a second, so its values are shown without it for the rest of this run.\n`;
    this.client.emit('output', { category: 'important', output });
  }
}
