import fc from 'fast-check';

/** Random choices that a seed repeats. */
export class Dice {
  private readonly rolls;
  private used = 0;

  constructor(seed) {
    this.rolls = fc.sample(fc.nat(), { seed, numRuns: 5000, unbiased: true });
  }

  below(count) {
    return this.rolls[this.used++ % this.rolls.length] % count;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }
}
