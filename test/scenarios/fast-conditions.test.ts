import { expect } from 'vitest';
import { scenario } from '../support/scenario';

// After its first hit a condition reads the frame without a Binding. Each of these first holds at a later hit.
const CONDITIONS = {
  own: 'n == 3',
  outer: 'limit - n == 2 && name == "till"',
  self: '@count == 3 && big?(n)',
  block: 'action.call(n) == 6',
  keyword: 'n == 3 && !(nil if false)',
  many: '[a, b, c, d, e, f, g, h, n].sum == 3',
  clause: 'error.message == "3"',
  inline: 'n == 3',
};

scenario('a condition finds each kind of variable at every hit', `
  class Till
    def big?(n) = n > 2
    def run(limit, if: nil, &action)
      name = "till"
      a = b = c = d = e = f = g = h = 0
      limit.times do |n|
        @count = n              # @own
        [1].each do
          GC.compact if n == 2 && GC.respond_to?(:compact)
          n.abs                 # @outer
        end
        n.abs                   # @self
        n.abs                   # @block
        n.abs                   # @keyword
        n.abs                   # @many
        begin
          raise n.to_s
        rescue => error
          n.abs                 # @clause
        end
        begin
          raise "odd" if n.odd?
        ensure
          n.abs                 # @inline
        end rescue nil
      end
    end
  end
  Till.new.run(5) { |n| n * 2 }
`, async (ruby) => {
  for (const [marker, condition] of Object.entries(CONDITIONS)) await ruby.breakAt(marker, { condition });
  const seen = [];
  for (let place = await ruby.start(); place !== 'exited'; place = await ruby.continue()) {
    seen.push(`${place} ${await ruby.evaluate('n')}${ruby.stop.text ?? ''}`);
  }
  expect(seen).toEqual(Object.keys(CONDITIONS).map((marker) => `${marker} 3`));
  expect(ruby.exitCode).toBe(0);
});
