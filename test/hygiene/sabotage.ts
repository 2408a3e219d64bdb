/**
 * Ruby that takes away the methods of the core classes, each in one of three ways that the seed chooses. A replaced
 * method says that it was called, and raises. Seed 0 only replaces.
 * Without a seed, it only defines what the program itself needs.
 */
export function sabotage(seed?: number) {
  return `
    def keep(owner, *names) = names.each { |name| owner.define_method(name, owner.instance_method(name)) }

    class Failure < StandardError
      keep self, :exception, :backtrace, :respond_to?, :message, :to_s, :detailed_message rescue nil
      keep singleton_class, :new, :exception, :===, :respond_to?
    end
    [[IO, :write], [Integer, :+], [Integer, :==], [Array, :each], [Array, :<<], [Kernel, :raise], [Proc, :call]].each do |owner, name|
      owner.alias_method({ :+ => :plus, :== => :is, :<< => :append }.fetch(name) { "own_#{name}" }, name)
    end
    OUT = STDOUT.tap { _1.sync = true }
    ERR = STDERR
    CALLED = Failure.new("a replaced method was called")
    Kernel.alias_method(:own_caller, :caller)
    module Trap
      def self.spring(name)
        ERR.own_write(name, " was called\\n")
        own_caller(2, 4).own_each { |place| ERR.own_write("  ", place, "\\n") }
        own_raise CALLED
      end
    end
    ${seed === undefined ? '' : takeAway(seed)}
  `;
}

const takeAway = (seed) => `
    classes = [
      BasicObject, Object, Kernel, Comparable, Enumerable, Module, Class, NilClass, TrueClass, FalseClass, Numeric, Integer,
      Float, String, Symbol, Regexp, MatchData, Encoding, Array, Hash, Range, Struct, Enumerator, Time, Binding, Proc,
      Method, UnboundMethod, Exception, IO, File, Dir, Fiber, Thread, Thread::Mutex, Thread::Queue, TracePoint,
      Thread::Backtrace::Location, ObjectSpace::WeakMap, RubyVM::InstructionSequence, Process, Signal, GC, ObjectSpace,
    ]
    # What Ruby calls by itself, with or without Bindscope's doing: to raise, to load a file, to aim a TracePoint, when
    # keys collide in a Hash, and before 3.3 in a WeakMap's finalizer.
    spared = {
      Exception => %i[exception backtrace set_backtrace respond_to?], Exception.singleton_class => %i[exception new],
      IO => %i[set_encoding], Encoding => %i[respond_to?], Hash => RUBY_VERSION < "3.3" ? [] : %i[default],
      RubyVM::InstructionSequence.singleton_class => %i[of respond_to? respond_to_missing?],
      RubyVM::InstructionSequence => %i[hash eql?], Kernel => %i[eql?], String => %i[eql?], Integer => %i[eql?],
      Proc => RUBY_VERSION < "3.3" ? %i[call respond_to?] : [],
    }
    [Exception, Encoding, Proc].each { |owner| keep(owner, :respond_to?) }
    Integer.alias_method(:eql?, :equal?)
    random = Random.new(${seed})
    owners = [*classes, *classes.map(&:singleton_class), ENV.singleton_class]
    text = owners.each_with_index.flat_map do |owner, index|
      Object.const_set("Owner#{index}", owner)
      opening = "#{Class === owner ? 'class' : 'module'} Owner#{index}"
      # To end a thread, Ruby looks up Integer's ancestors in a Hash, and calls Hash#default for a stranger.
      front = owner == Integer ? opening : "module #{Object.const_set("Front#{index}", Module.new).tap { owner.prepend(_1) }}"
      names = owner.public_instance_methods(false) | (owner == Kernel ? Kernel.singleton_methods & owner.private_instance_methods : [])
      (names - spared.fetch(owner, []) - %i[plus is append debugger]).grep_v(/\\Aown_/).map do |name|
        body = "def #{name}(*); ::Trap.spring(#{"#{owner}##{name}".dump}); end"
        ways = ["#{opening}; #{body}; end", "#{front}; #{body}; end", "#{opening}; undef #{name.inspect}; end"]
        ${seed === 0 ? 'ways.first' : 'ways.sample(random:)'}
      end
    end
    $VERBOSE = nil
    code = RubyVM::InstructionSequence.compile(text.join("\\n"), "(sabotage)")
    %i[File Dir Time Process Thread ENV RbConfig Gem Kernel TracePoint].each { |name| Object.const_set(name, Module.new) }
    code.eval
`;
