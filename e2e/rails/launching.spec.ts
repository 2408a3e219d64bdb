import { addressOfServer, expect, test } from './support';

test('the server, one test and the specs are a click each, and the server outlasts them', async ({ openShop, project }) => {
  const window = await openShop();
  const { page } = window;
  const button = (name) => page.getByRole('button', { name });
  await button('Debug the server').click();
  const address = await addressOfServer(window);

  await window.openFile('order_test.rb');
  await page.getByTitle('Debug this test: refuses a status').click();
  await expect(window.output).toContainText(/1 runs, .* 0 failures/, { timeout: 90_000 });
  expect((await fetch(`${address}/orders`)).status).toBe(200);

  await window.openFile('order_spec.rb');
  await page.getByTitle('Debug this test: adds up its items').click();
  await expect(window.output).toContainText('1 example, 0 failures', { timeout: 90_000 });
  await window.goTo(2, 1);
  await page.keyboard.type('puts "moved down"');
  await window.press('Enter', 'Enter', 'Enter', 'Enter', 'Enter', 'Enter', 'Enter', 'F7');
  await expect(window.output).toContainText(/moved down.*1 example, 0 failures.*exited with code 0/, { timeout: 90_000 });

  await page.reload();
  await expect(button('Go back to bin/rails server, which is running')).toBeVisible();
  await window.openFile('orders_controller.rb');
  const { line } = project.at('show');
  await window.lineNumber(line).click();
  await expect(window.pane('breakpoints')).toContainText('orders_controller.rb');
  const response = fetch(`${address}/orders/1`);
  await window.expectStopAt(line);
  await expect(window.output).toContainText('Order Load');
  await window.press('F5');
  expect(await (await response).text()).toContain('$254.54');

  await button('Debug the specs').click();
  await expect(window.output).toContainText('moved down', { timeout: 90_000 });
  await window.expectStopAt(line);
  await window.press('F5');
  await expect(window.output).toContainText('3 examples, 0 failures', { timeout: 90_000 });
  await button('Stop bin/rails server').click();
  await expect.poll(() => fetch(address).then(() => 'serving', () => 'gone')).toBe('gone');
});
