import { expect, test } from 'vitest';
import { analysis } from '../../src/main/analysis';

const SOURCE = `def other = order.total
def show(key)
  @sum = order.items[key].price + fetch(1).size
  [1].each { |key| rates[key] }
  LIMIT.size
  later.on
end
`;

test('the chains of readers on the lines so far are listed, longest first', async () => {
  expect(await analysis.readsByLine(SOURCE, 5)).toEqual([
    { line: 3, chains: [['@sum'], ['order.items[key].price', 'order.items[key]', 'order.items', 'order']] },
    { line: 5, chains: [['LIMIT.size']] },
  ]);
});

test('a hover takes the chain up to the pointer, unless the frame would read something else by it', async () => {
  const hover = (line, column) => analysis.hoverableAt(SOURCE, { line, column }, 5);
  expect(await hover(3, 17)).toEqual({ expression: 'order.items', kind: 'read', line: 3, column: 16, endLine: 3, endColumn: 21 });
  expect(await hover(3, 45)).toBeNull();
  expect(await hover(1, 20)).toMatchObject({ expression: 'order.total', outOfReach: true });
  expect(await hover(4, 25)).toMatchObject({ expression: 'rates[key]', outOfReach: true });
});
