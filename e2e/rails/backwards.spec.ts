import { chooseFromMenu, treeRow, valueIn } from '../support/panels';
import { addressOfServer, expect, test } from './support';

const FILES = {
  'app/models/discount.rb': `
    class Discount
      def self.apply(order, amount = 10)
        order.total -= amount
        order.status = "paid"
      end
    end
  `,
  'test/models/discount_test.rb': `
    require "test_helper"

    class DiscountTest < ActiveSupport::TestCase
      test "keeps the total" do
        order = orders(:desk)
        order.items.create!(name: "Mat", price: "5.46")
        order.recalculate!
        Discount.apply(order)
        order.save!
        assert_equal 260, order.total
      end
    end
  `,
};

test('from a failed test, who changed this leads to the guilty line', async ({ openShop }) => {
  const window = await openShop({ files: FILES });
  const status = window.page.getByRole('status', { name: 'Program status' });
  await window.openFile('discount_test.rb');
  await window.page.getByTitle('Debug this test: keeps the total').click();
  await treeRow(window, 'order').click({ timeout: 90_000 });
  await expect(valueIn(treeRow(window, 'total'))).toHaveText('250.0');

  await chooseFromMenu(window, treeRow(window, 'total'), 'Who changed this?');
  await expect(status).toHaveText('In the past at discount.rb:3');
  await expect(window.currentLine).toContainText('order.total = 260.0');
  await expect(valueIn(treeRow(window, 'amount'))).toHaveText('10');
  await window.press('Alt+F11');
  await expect(status).toHaveText('In the past at discount_test.rb:8');
});

test('a 500 stops at its raise, and the request then goes on', async ({ openShop }) => {
  const window = await openShop();
  await window.page.getByRole('button', { name: 'Debug the server' }).click();
  const response = fetch(`${await addressOfServer(window)}/orders/2/average`);
  await expect(valueIn(treeRow(window, 'count'))).toHaveText('0');
  await expect(window.page.locator('.cm-content')).toContainText('divided by 0');
  await window.page.getByRole('button', { name: 'Diagram' }).click();
  await expect(window.page.locator('.diagram-scope', { hasText: 'OrdersController#average' })).toContainText('@order #<Order id: 2');
  await window.press('F5');
  expect((await response).status).toBe(500);
});
