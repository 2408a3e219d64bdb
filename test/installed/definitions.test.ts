import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { filesPrintedAs } from '../../src/main/project/named-files';
import { libraryFolders } from '../../src/main/project/libraries';
import { ProjectFolder } from '../../src/main/project/project-folder';
import { placesIn } from '../../src/renderer/ui/terminal/printed-places';
import { definitionsOf } from '../support/definitions';
import { scenario } from '../support/scenario';
import { projectWith } from './support';

const FILES = {
  'lib/shapes.rb': `
    module Shapes
      UNIT = 1                       # @unit
      module Named
        def label = "shape"          # @label
      end
      class Shape                    # @shape
        include Named
        attr_reader :colour,
                    :size            # @size
        def initialize
          @size = UNIT               # @initialize
        end
        def self.area = 0            # @class-area
        def area = 0                 # @shape-area
      end
      class Square < Shape
        def area
          side = size                # @side
          super + side * UNIT + label.size + @size  # @square-area
        end
      end
    end
    UNIT = 2                         # @top-unit
  `,
  'main.rb': `
    require_relative "lib/shapes"    # @require
    autoload :Later, "#{__dir__}/later"
    def measure(thing, list)
      [thing.area, list.first, Later, thing.itself.area]  # @measure
    end
    measure(Shapes::Square.new, [Shapes::Shape.area, UNIT])  # @call
  `,
  'later.rb': 'puts "loaded"\nclass Later; end  # @later\n',
};

test('the source tells where a name is defined', async () => {
  const project = projectWith(FILES);
  for (const [marker, word, expected] of [
    ['square-area', 'side', ['side']], ['square-area', 'UNIT', ['unit']], ['square-area', 'label', ['label']],
    ['square-area', 'super', ['shape-area']], ['square-area', '@size', ['initialize']], ['side', 'size', ['size']],
    ['call', 'UNIT', ['top-unit']], ['call', 'Shape.area', ['shape']], ['call', 'area', ['class-area']],
    ['call', 'new', ['lib/shapes.rb:10']], ['call', 'measure', ['main.rb:3']], ['require', 'shapes', ['lib/shapes.rb:1']],
    ['measure', 'area', ['guesses', 'class-area', 'shape-area', 'lib/shapes.rb:17']],
  ]) expect(await definitionsOf(project, marker, word), `${word} at ${marker}`).toEqual(expected);

  project.write('later.rb', '\n\n\nclass Later; end  # @moved\n');
  expect(await definitionsOf(project, 'measure', 'Later')).toEqual(['moved']);
});

scenario('a stopped program tells which method a call reaches, and loads nothing for it', FILES, async (ruby, project) => {
  await ruby.runTo('measure');
  expect(await definitionsOf(project, 'measure', 'area,', { ruby })).toEqual(['lib/shapes.rb:17']);
  expect(await definitionsOf(project, 'measure', 'first', { ruby })).toSatisfy((found) => !found.includes('guesses'));
  expect(await definitionsOf(project, 'measure', 'area]', { ruby })).toContain('guesses');
  expect(await definitionsOf(project, 'measure', 'Later', { ruby })).toEqual(['later']);
  expect(await definitionsOf(project, 'call', 'new', { ruby })).toEqual(['lib/shapes.rb:10']);
  expect(ruby.stdout).toBe('');
  await ruby.runTo('square-area');
  expect(await definitionsOf(project, 'square-area', 'super', { ruby })).toEqual(['shape-area']);
  expect(await definitionsOf(project, 'square-area', 'UNIT', { ruby })).toEqual(['unit']);
});

test('a definition and a printed file are found in the gems that the project locks', async () => {
  const project = projectWith({
    'Gemfile': 'raise "The Gemfile was run."',
    'Gemfile.lock': 'GEM\n  specs:\n    tiny (1.2.0)\n',
    'vendor/bundle/ruby/3.1.0/gems/tiny-1.1.0/lib/tiny.rb': 'class Tiny\n  def greet = 1\nend\n',
    'vendor/bundle/ruby/3.1.0/gems/tiny-1.2.0/lib/tiny.rb': 'class Tiny\n  def greet = 2  # @greet\nend\n',
    'my app/main.rb': 'class Mine < Tiny\n  def run = greet + Shellwords.escape("")  # @use\nend\n',
  });
  const libraries = await libraryFolders(new ProjectFolder(project.folder));
  expect(await definitionsOf(project, 'use', 'greet', { libraries })).toEqual(['greet']);
  const [standard] = await definitionsOf(project, 'use', 'Shellwords', { libraries });
  const [file, line] = standard.split(':');
  expect(readFileSync(project.path(file), 'utf8').split('\n')[line - 1]).toBe('module Shellwords');

  const folders = { root: project.folder, libraries };
  const linked = (text) => placesIn(text).flatMap(({ name, before, line }) => (
    filesPrintedAs(name, before, project.folder, folders).map((path) => project.nameOf(path, line))
  ));
  expect(linked(`\tfrom ${project.path('my app/main.rb')}:2:in 'run'`)).toEqual(['use']);
  expect(linked('tiny (1.2.0) lib/tiny.rb:2:in `greet\' [./my app/main.rb:2] #<Proc tiny.rb:2>')).toEqual(['greet', 'use', 'greet']);
  expect(placesIn('http://127.0.0.1:3000/a at 12:30:01, example.com:80, {a:1}')).toEqual([]);
});
