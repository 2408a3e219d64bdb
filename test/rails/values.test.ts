import { expect, test } from 'vitest';
import { scenario } from '../support/scenario';
import { childrenOf, methodsRunToShow, named, previews, scopeOfKind, valueOf, wrongEvaluateNames } from '../values/support';
import { debugRails, railsApp, serve, SERVER } from './support';

/** Expects each expression to read passively as given, or with undefined to be refused. */
async function expectReads(ruby, reads) {
  const expressions = Object.keys(reads);
  const { values } = await ruby.request('bindscope/read', { expressions, frameId: await ruby.frameId() });
  expect(Object.fromEntries(expressions.map((text, index) => [text, values[index]?.result]))).toEqual(reads);
}

const notInternal = (rows) => rows.filter(({ presentationHint }) => presentationHint?.visibility !== 'internal');

scenario('records and relations are read without a query, and without casting anything in place', `
  require "logger"
  require "active_record"
  require "active_support/all"
  ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ":memory:")
  ActiveRecord::Base.connection.create_table(:shelves) { _1.string :name }
  ActiveRecord::Base.connection.create_table(:books) do |t|
    t.string :title; t.decimal :price, precision: 8, scale: 2; t.boolean :lent; t.integer :state
    t.date :due; t.json :notes; t.datetime :seen_at; t.references :shelf
  end
  class Shelf < ActiveRecord::Base
    has_many :books
    def name = super.upcase
  end
  class Book < ActiveRecord::Base
    belongs_to :shelf
    ActiveRecord::VERSION::MAJOR < 7 ? enum(state: %i[fresh worn]) : enum(:state, %i[fresh worn])
    validates :title, presence: true, length: { minimum: 2 }
  end
  class Form
    include ActiveModel::Model
    include ActiveModel::Attributes
    attribute :age, :integer
  end
  Shelf.create!(name: "top").books.create!(title: "Tides", price: "254.54", lent: false, state: :worn, due: "2020-01-02",
                                           notes: { "a" => [1] }, seen_at: Time.utc(2020, 1, 2, 3))
  book, edited, moved = Book.first, Book.includes(:shelf).first, Book.includes(:shelf).first
  edited.title << "!"
  edited.notes["b"] = 2
  edited.assign_attributes(price: 3, lent: "0", state: "fresh")
  moved.shelf_id = 9
  fresh, gone, part = Book.new.tap(&:valid?), Shelf.create!(name: "old").destroy, Book.select("id, 2 AS copies").first
  lazy, loaded, proxy, full = Book.where(lent: false), Shelf.all.load, Shelf.first.books, Shelf.first.books.load
  form, odd = Form.new(age: "7"), Book.first.tap { _1.instance_variable_set(:@attributes, :other) }
  noon = Time.utc(2020, 7, 1, 10)
  others = [noon.in_time_zone("Berlin"), noon.in_time_zone("UTC"), Time.find_zone("Hawaii").local(2020, 1, 2), 1.day + 90.minutes,
            "<b>".html_safe, { a: { b: 1 } }.with_indifferent_access]
  $queries = 0
  ActiveSupport::Notifications.subscribe("sql.active_record") { $queries += 1 }
  $mark = :done # @stop
  book.update!(title: "Read", price: book.price, seen_at: book.seen_at)
  book.price = 5
  $mark = :priced # @priced
  book.seen_at = noon
  $mark = :seen # @seen
`, async (ruby) => {
  await ruby.runTo('stop');
  expect(await ruby.locals()).toMatchObject({
    book: expect.stringMatching(/^#<Book id: 1, title: "Tides", price: 254.54, lent: false, state: "worn", due: #<Date: 2020-01-02>/),
    edited: expect.stringContaining('title: "Tides!" (was "Tides"), price: 3.0 (was 254.54), lent: false, state'),
    fresh: expect.stringMatching(/^#<Book \(new\) id: nil, title: nil/),
    gone: '#<Shelf (destroyed) id: 2, name: "old">',
    part: '#<Book id: 1, copies: 2>',
    lazy: '#<Relation of Book not loaded>',
    loaded: '#<Relation of Shelf [#<Shelf id: 1, name: "top">]>',
    proxy: '#<CollectionProxy of Book not loaded>',
    full: expect.stringMatching(/^#<CollectionProxy of Book \[#<Book id: 1/),
    form: '#<Form age: 7>',
    odd: expect.stringContaining('@attributes=:other'),
  });
  const rows = await ruby.variables(await valueOf(ruby, 'edited'));
  expect(previews(notInternal(rows))).toEqual({
    id: '1', title: '"Tides!" (was "Tides")', price: '3.0 (was 254.54)', lent: 'false', state: '"fresh" (was "worn")',
    due: '#<Date: 2020-01-02>', notes: '{"a" => [1], "b" => 2} (was {"a" => [1]})', seen_at: '"2020-01-02 03:00:00"',
    shelf_id: '1', shelf: '#<Shelf id: 1, name: "top">',
  });
  expect(named(rows, 'seen_at').marks).toMatchObject([{ text: 'not cast yet' }]);
  expect(named(rows, '@attributes').variablesReference).toBeGreaterThan(0);
  expect((await childrenOf(ruby, 'fresh')).errors).toBe('#<Errors title: :blank, title: :too_short (2)>');
  expect(await childrenOf(ruby, 'others')).toEqual({
    0: '2020-07-01 12:00:00 CEST +02:00', 1: '2020-07-01 10:00:00 UTC', 2: '2020-01-02 00:00:00 HST -10:00',
    3: '1 day and 90 minutes', 4: '"<b>"', 5: '{"a" => {"b" => 1}}',
  });
  await expectReads(ruby, {
    'book.price': '254.54', 'book[:title]': '"Tides"', 'edited.shelf.id': '1', 'full.first.lent': 'false', 'loaded.size': '1',
    'others[5][:a][:b]': '1', 'others[4].html_safe?': 'true', 'book.new_record?': 'false',
    'book.shelf': undefined, 'moved.shelf': undefined, 'edited.shelf.name': undefined, 'lazy.first': undefined,
    'proxy.size': undefined, 'book.seen_at.size': undefined, 'part.title': undefined, 'book.destroy': undefined,
  });
  const { targets } = await ruby.request('completions', { text: 'edited.shelf.na', column: 16, frameId: await ruby.frameId() });
  expect(targets.map(({ label }) => label)).toContain('name_changed?');

  expect(await methodsRunToShow(ruby, '[book, edited, fresh, gone, lazy, loaded, proxy, full, form, others]')).toBe('[:control]');
  expect(await ruby.evaluate('[$queries, book.accessed_fields, lazy.loaded?, proxy.loaded?].map(&:presence)')).toBe('[0, nil, nil, nil]');
  expect(await wrongEvaluateNames(ruby, await valueOf(ruby, '[book, edited, part, loaded, full, form, fresh.errors, *others]'), 2)).toEqual([]);

  const { variablesReference } = await valueOf(ruby, 'book');
  await ruby.request('setVariable', { variablesReference, name: 'title', value: '"Waves"' });
  expect(await ruby.evaluate('book.changes')).toBe('{"title" => ["Tides", "Waves"]}');

  // Reading, saving and assigning the same value are no changes.
  const infos = await Promise.all(['price', 'seen_at'].map((name) => ruby.request('dataBreakpointInfo', { variablesReference, name })));
  await ruby.request('setDataBreakpoints', { breakpoints: infos.map(({ dataId }) => ({ dataId })) });
  expect(await ruby.continue()).toBe('priced');
  expect(ruby.stop.text).toMatch(/254.54.*5.0/);
  expect(await ruby.walk('continue', 2)).toEqual(['seen', 'exited']);
}, { engines: ['installed'] });

test("a controller shows the user's variables first, and the parts of its request", async () => {
  const ruby = debugRails(railsApp(), SERVER);
  await ruby.breakAt('find');
  const request = await serve(ruby);
  const response = request('/orders/1?tab=items', { headers: { cookie: 'theme=dark' } });
  expect(await ruby.nextStop()).toBe('find');
  await expectReads(ruby, { 'params[:id]': '"1"', 'request.path': '"/orders/1"', 'session[:last_order]': undefined });

  await ruby.clearBreakpoints();
  await ruby.runTo('render');
  await ruby.evaluate('cookies; flash[:notice] = "Saved"');
  const self = await scopeOfKind(ruby, 'self');
  const rows = notInternal(await ruby.variables(self));
  expect(rows.slice(0, 3).map(({ name }) => name)).toEqual(['self', '@order', '@heading']);
  expect(previews(rows)).toMatchObject({
    self: expect.stringMatching(/^#<OrdersController#show @order=#<Order id: 1,/),
    params: expect.stringMatching(/^#<Parameters \{"tab" => "items", .*"id" => "1"\} permitted: false>$/),
    session: expect.stringMatching(/^#<Session \{.*"last_order" => 1\}>$/),
    flash: '#<FlashHash {"notice" => "Saved"}>',
    cookies: '#<CookieJar {"theme" => "dark"}>',
    request: '#<Request GET /orders/1?tab=items>',
    response: '#<Response 200>',
  });
  await expectReads(ruby, {
    '@order.total': '254.54', '@order.customer.name': '"Ada"', 'params[:tab]': '"items"', 'session[:last_order]': '1',
    'cookies[:theme]': '"dark"', 'flash.notice': '"Saved"', 'response.status': '200',
  });
  expect(await methodsRunToShow(ruby, 'self')).toBe('[:control]');
  expect(await wrongEvaluateNames(ruby, self, 1)).toEqual([]);

  await ruby.runTo('partial');
  expect(notInternal(await ruby.variables((await ruby.scopes())[0])).map(({ name }) => name)).toEqual(['item']);
  await expectReads(ruby, { 'params[:id]': '"1"', '@order.gift': 'false' });
  await ruby.request('continue', { threadId: ruby.threadId });
  expect((await response).status).toBe(200);
});

scenario("an example's lets have a scope, and those that have not run stay so", `
  require "rspec/autorun"
  Courier = Struct.new(:price)
  RSpec.describe "A parcel" do
    subject(:parcel) { [weight] }
    let(:weight) { 1 }
    let(:unused) { raise "ran" }

    context "when heavy" do
      let(:weight) { super() + 1 }
      let(:nothing) { nil }
      let(:courier) { instance_double(Courier, "fast", price: 7) }

      it "is sent" do
        clerk = double.tap { allow(_1).to receive(:sign) { raise "ran" } }
        @label = [parcel, nothing, courier]
        expect(courier).not_to have_received(:price) # @stop
      end
    end
  end
`, async (ruby) => {
  await ruby.runTo('stop');
  const lets = await scopeOfKind(ruby, 'lets');
  expect(previews(await ruby.variables(lets))).toEqual({
    subject: '[2]', parcel: '[2]', weight: '2', nothing: 'nil', unused: 'not yet evaluated',
    courier: '#<InstanceDouble(Courier) "fast" price: 7>',
  });
  await expectReads(ruby, { 'parcel[0]': '2', clerk: '#<Double (anonymous) sign: …>', unused: undefined, 'courier.price': undefined });
  expect(notInternal(await ruby.variables(await scopeOfKind(ruby, 'self')))[1].name).toBe('@label');
  expect(await methodsRunToShow(ruby, '[self, clerk]')).toBe('[:control]');
  expect(await wrongEvaluateNames(ruby, lets, 2)).toEqual([]);
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toContain('1 example, 0 failures');
}, { engines: ['installed'] });
