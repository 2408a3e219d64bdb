import { expect, test } from 'vitest';
import { testsRunFrom } from '../support/one-test';
import { railsApp } from './support';

const NAMES_TEST = `
  require "test_helper"
  require "minitest/spec"
  module Billing
    class NamesTest < ActiveSupport::TestCase
      test("adds  up") { puts "<ran plain>" }                              # @plain
      test("adds up twice") { puts "<ran longer>" }
      test("a/b #c [d]* isn't \\"é\\" $1?") { puts "<ran special>" }       # @special
      class Nested < ActiveSupport::TestCase
        def test_adds_up = puts("<ran nested>")                            # @nested
      end
    end
  end
  describe "An order" do
    it("adds up") { puts "<ran it>" }                                      # @it
    it("adds_up") { puts "<ran underscore>" }
  end
`;

test('what a mark starts runs exactly one Rails test or example', { timeout: 180_000 }, async () => {
  const app = railsApp({
    'test/models/names_test.rb': NAMES_TEST,
    'spec/names_spec.rb': 'RSpec.describe("Names") do\n  it { puts "<ran a>" }\n  it { puts "<ran example>" } # @example\nend\n',
  });
  for (const marker of ['plain', 'special', 'nested', 'it', 'example']) {
    expect(await testsRunFrom(app, marker)).toEqual([marker]);
  }
});
