import { expectLastRows, screenRows, treeRow, valueIn } from '../support/panels';
import { addressOfServer, expect, test } from './support';

/** Rests the pointer on the last character of `text` in a line of the source. */
async function pointAt(window, line, text) {
  const { x, y } = await window.page.locator('.cm-line', { hasText: line }).evaluate((element, wanted) => {
    let offset = element.textContent.indexOf(wanted) + wanted.length - 1;
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (texts.nextNode() && offset >= texts.currentNode.length) offset -= texts.currentNode.length;
    const range = new Range();
    range.setStart(texts.currentNode, offset);
    range.setEnd(texts.currentNode, offset + 1);
    const box = range.getBoundingClientRect();
    return { x: box.x + 2, y: box.y + box.height / 2 };
  }, text);
  await window.page.mouse.move(x - 1, y);
  await window.page.mouse.move(x, y);
}

test('a stop in a controller and in its template can be read', async ({ openShop, project }) => {
  const window = await openShop();
  const { page } = window;
  await window.openFile('orders_controller.rb');
  const { line } = project.at('update');
  await window.lineNumber(line).click();
  await page.getByRole('button', { name: 'Debug the server' }).click();
  const address = await addressOfServer(window);
  const body = new URLSearchParams({ 'order[status]': 'shipped' });
  const response = fetch(`${address}/orders/1`, { method: 'PATCH', body, redirect: 'manual' })
    .then(() => fetch(`${address}/orders/1`));
  await window.expectStopAt(line);

  await treeRow(window, '@order').click();
  await expect(valueIn(treeRow(window, 'total'))).toHaveText('254.54');
  await expect(valueIn(treeRow(window, 'status'))).toHaveText(/^"shipped" was "\w+"$/);
  await expect(window.pane('inspector')).not.toContainText('No variables');
  await expect(treeRow(window, '@_request')).toBeHidden();
  await expect(window.currentLine).toContainText('@order = #<Order id: 1');

  await window.typeInConsole('Order.all');
  await expect(window.console).toContainText('#<ActiveRecord::Relation [#<Order id: 1');
  await window.press('Control+l');
  await window.typeInConsole('Order.count');
  await expectLastRows(window, 'console', ['=> 2', `update:${line}>`]);
  expect((await screenRows(window, 'console')).join('')).toMatch(/^[^\\]*SELECT COUNT[^\\]*$/);
  await window.typeInConsole(',source @order.recalculate!');
  await expectLastRows(window, 'console', ['  save! # @save', 'end', `update:${line}>`]);

  await window.openFile('show.html.erb');
  await window.lineNumber(project.at('view-total').line).click();
  await window.press('F5');
  await window.expectStopAt(project.at('view-total').line);
  await expect(window.currentLine).toContainText('@order.total = 254.54');
  await pointAt(window, '@order.total', '@order.total');
  await expect(page.locator('.cm-hover')).toContainText('@order.total = 254.54');
  await window.press('F5');
  expect((await response).status).toBe(200);
});

test("an example's lets can be read and evaluated", async ({ openShop, project }) => {
  const window = await openShop();
  await window.openFile('order_spec.rb');
  const { line } = project.at('expect-total');
  await window.lineNumber(line).click();
  await window.page.getByTitle('Debug this test: adds up its items').click();
  await expect(treeRow(window, 'courier')).toContainText('not yet evaluated', { timeout: 90_000 });
  await expect(window.currentLine).toContainText('order.total = 80.5');
  await expect(window.pane('inspector')).not.toContainText('No variables');
  await treeRow(window, 'courier').click({ button: 'right' });
  await window.page.getByRole('menuitem', { name: 'Evaluate it now' }).click();
  await expect(valueIn(treeRow(window, 'courier'))).toHaveText('#<Double "Courier" price: 7>');
});
