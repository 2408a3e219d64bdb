import { expect, test } from 'vitest';
import { libraryFolders } from '../../src/main/project/libraries';
import { ProjectFolder } from '../../src/main/project/project-folder';
import { definitionsOf } from '../support/definitions';
import { debugRails, railsApp, serve, SERVER } from './support';

test('definitions are found in a Rails app and its gems, by the source and at a stop', { timeout: 120_000 }, async () => {
  const app = railsApp();
  const libraries = await libraryFolders(new ProjectFolder(app.folder));
  const found = async (marker, word, ruby?) => (await definitionsOf(app, marker, word, { ruby, libraries })).join(' ');
  for (const [marker, word, expected] of [
    ['index', 'unpaid.', 'app/models/order.rb:9'], ['average', 'average_quantity', 'app/models/order.rb:17'],
    ['recalculate', 'total =', 'db/schema.rb:11'], ['recalculate', 'items', 'app/models/order.rb:5'],
    ['divide', 'quantity', 'db/schema.rb:21'], ['expect-total', 'order', 'spec/models/order_spec.rb:4'],
    ['view-total', 'money', 'app/helpers/orders_helper.rb:2'], ['heading', '@heading', 'show'],
    ['render-item', 'item"', 'app/views/orders/_item.html.erb:1'], ['render', 'show', 'heading'],
    ['save', 'save!', /active_record\/\w+\.rb:\d+$/], ['find', 'find(', /active_record\/core\.rb:\d+$/],
  ]) expect(await found(marker, word), `${word} at ${marker}`).toMatch(expected);

  const ruby = debugRails(app, SERVER);
  await ruby.breakAt('show');
  void (await serve(ruby))('/orders/1');
  expect(await ruby.nextStop()).toBe('show');
  expect(await found('show', 'name', ruby)).toBe('db/schema.rb:3');
  expect(await found('index', 'unpaid.', ruby)).toBe('app/models/order.rb:9');
  expect(await found('find', 'Order', ruby)).toBe('app/models/order.rb:1');
  expect(await found('render', 'render :', ruby)).toMatch(/^\S+action_controller\/metal\/instrumentation\.rb:\d+$/);
});
