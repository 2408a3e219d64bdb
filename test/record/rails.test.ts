import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { travelling } from '../history/travel';
import { debugRails, railsApp, serve, SERVER } from '../rails/support';
import { startPostgres } from './postgres';
import { runToFailure } from './support';

const FAILING = {
  'app/models/discount.rb': `
    class Discount
      def self.apply(order)
        order.total -= 10           # @guilty
        order.status = "paid"
      end
    end
  `,
  'test/models/discount_test.rb': `
    require "test_helper"

    class DiscountTest < ActiveSupport::TestCase
      test "keeps the total" do
        order = Order.find(orders(:desk).id)
        order.items.create!(name: SecureRandom.hex, price: "5.46")  # @create
        order.recalculate!
        Discount.apply(order)       # @apply
        order.save!
        name = Item.last.name       # @name
        assert_equal 260, order.total # @assert
      end
    end
  `,
};

async function findGuiltyLine(app, launch = {}) {
  const command = ['bin/rails', 'test', 'test/models/discount_test.rb'];
  const ruby = travelling(debugRails(app, command, { record: true, ...launch }));
  const frame = await runToFailure(ruby);
  const name = await ruby.evaluate('name', frame);
  const order = await ruby.request('evaluate', { expression: 'order', frameId: await ruby.frameId(frame), context: 'watch' });

  expect(await ruby.whoChanged('total', order), ruby.log).toBe('guilty');
  expect(await ruby.evaluate('[order.total.to_f, order.status]')).toBe('[260.0, "open"]');
  expect(await ruby.evaluate('[name, order.items.to_a.last.name]', 1)).toBe(`[nil, ${name}]`);
  await expect(ruby.evaluate('Order.transaction { order.update_column(:status, "lost") } && Order.connection.commit_db_transaction'))
    .rejects.toThrow(/ActiveRecord|PG::/);
  expect([await ruby.stepBackOut(), ...await ruby.walk('stepBack', 2)]).toEqual(['apply', 'test/models/discount_test.rb:7', 'create']);
  await ruby.breakAt('subtotal', { condition: 'price == 5.46' });
  expect([await ruby.continue(), await ruby.evaluate('name')]).toEqual(['subtotal', name]);
  await ruby.clearBreakpoints();
  return ruby;
}

async function finish(ruby) {
  await ruby.continue();
  expect(ruby.stop).toMatchObject({ reason: 'exception', inPast: false });
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toMatch(/1 runs, 1 assertions, 1 failures, 0 errors/);
  await ruby.breakAt('name');
  expect([await ruby.reverseContinue(), await ruby.evaluate('order.total.to_f')]).toEqual(['name', '250.0']);
  expect((await ruby.timeline()).gaps).toEqual([]);
  expect(ruby.log).toBe('');
}

test('from a failed test on SQLite, who changed this leads to the guilty line', async () => {
  const app = railsApp(FAILING);
  const ruby = await findGuiltyLine(app);
  const database = readFileSync(app.path('db/test.sqlite3'));
  expect(await ruby.evaluate('Item.where(price: 5.46).count')).toBe('1');
  expect(readFileSync(app.path('db/test.sqlite3')).equals(database)).toBe(true);
  await finish(ruby);
}, 300_000);

test('and so it does on PostgreSQL, which hears nothing from the past', async () => {
  const postgres = await startPostgres();
  const app = railsApp({ ...FAILING, 'config/database.yml': `test: { adapter: postgresql, host: "${postgres.folder}", username: shop, database: shop }` });
  app.write('Gemfile', `${readFileSync(app.path('Gemfile'), 'utf8')}gem "pg"\n`);
  await postgres.loadSchema(app);
  const ruby = await findGuiltyLine(app);
  await expect(ruby.evaluate('Item.where(name: "from the past").count')).rejects.toThrow(/ActiveRecord|PG::/);
  await finish(ruby);
  expect(postgres.statements().match(/INSERT INTO "items" \("order_id"/g)).toHaveLength(1);
  expect(postgres.statements()).not.toMatch(/lost|from the past/);
}, 300_000);

test('a request on a Puma thread is recorded from a stop on, and can be gone through backwards', async () => {
  const ruby = travelling(debugRails(railsApp(), SERVER));
  await ruby.breakAt('find');
  const request = await serve(ruby);
  const response = request('/orders/1');
  expect(await ruby.nextStop()).toBe('find');
  await ruby.clearBreakpoints();
  await ruby.request('bindscope/startRecording', { threadId: ruby.threadId });
  await ruby.runTo('view-total');

  expect(await ruby.whoChanged('@heading', await ruby.value('controller')), ruby.log).toBe('show');
  expect(await ruby.evaluate('[@heading, customer.name]')).toBe('[nil, "Ada"]');
  expect(await ruby.stepOver()).toBe('render');
  await ruby.breakAt('partial');
  expect(await ruby.continue()).toBe('partial');
  await ruby.clearBreakpoints();
  await ruby.request('continue', { threadId: ruby.threadId });
  expect(await (await response).text()).toContain('Total: $254.54');

  // A whole request, which commits, on whichever thread takes it.
  const body = new URLSearchParams({ 'order[status]': 'paid' });
  await request('/orders/1', { method: 'PATCH', body });
  await ruby.breakAt('show');
  // The server ends with this one unanswered.
  request('/orders/1').catch(() => undefined);
  expect(await ruby.nextStop()).toBe('show');
  await ruby.breakAt('update');
  expect([await ruby.reverseContinue(), await ruby.evaluate('@order.changes')], ruby.log).toEqual(['update', '{"status" => ["open", "paid"]}']);
  expect(ruby.log).toBe('');
}, 300_000);
