# frozen_string_literal: true

module Bindscope
  # Calls C functions of Ruby and libc through a copy of Fiddle that the program cannot see.
  module Native
    WORD = [0].pack("J").bytesize
    WORD_TYPE = :uintptr_t
    AUTO_COMPACT = (GC.method(:auto_compact) if GC.respond_to?(:auto_compact))
    EXTENSION = "fiddle.{so,bundle}"

    class << self
      def load
        @fiddle = Object.const_defined?(:Fiddle) ? ::Fiddle : load_extension
        @pointer, @function, @pinned =
          [@fiddle::Pointer, @fiddle::Function, @fiddle::Pinned].map { |base| Originals::Own.subclass(base) }
        define_singleton_method(:unwrap, @fiddle.instance_method(:dlunwrap))
        define_singleton_method(:wrap, @fiddle.instance_method(:dlwrap))
      end

      # A function of `count` words, which keeps the GVL.
      def function(name, count, returns: :word) = function_at(@fiddle::Handle::DEFAULT[name], count, returns:)

      def function_at(address, count, returns: :word)
        result = returns.equal?(:int) ? :int : WORD_TYPE
        @function.new(address, [WORD_TYPE] * count, result, need_gvl: true)
      end

      # A C function pointer for a block that takes `count` words.
      def callback(count, &)
        closure = @fiddle::Closure.new(WORD_TYPE, [WORD_TYPE] * count)
        closure.define_singleton_method(:call, &)
        # It holds its own address, which compaction would not update.
        (@pins ||= []) << @pinned.new(closure)
        closure
      end

      # The address of a function, in this process or in a library. Nil if that cannot be loaded.
      def symbol(name, library = nil)
        (library ? @fiddle::Handle.new(library, @fiddle::Handle::RTLD_NOW) : @fiddle::Handle::DEFAULT)[name]
      rescue @fiddle::DLError
        nil
      end

      # The object stays where it is for as long as the result is kept.
      def pin(object) = @pinned.new(object)
      def allocate(bytes) = @pointer.malloc(bytes, @fiddle::RUBY_FREE)
      def variable(name) = pointer(@fiddle::Handle::DEFAULT[name])
      def last_error = SystemCallError.new(nil, @fiddle.last_error)
      # This must allocate nothing, or a new object that only `value` refers to could be collected first.
      def object(value) = unwrap(value)
      def value_of(object) = wrap(object)
      def address_of(string) = [string].pack("p").unpack1("J")
      def pointer(address) = @pointer.new(address)
      def words(address, count) = pointer(address)[0, count * WORD].unpack("J*")

      # An object that only an Integer refers to must not be collected or moved.
      def without_gc
        was_disabled = GC.disable
        yield
      ensure
        GC.enable unless was_disabled
      end

      # For objects that something else keeps alive. GC.disable finishes the collection that is under way, and doing
      # that at every raise doubled the time that a test suite spent collecting.
      def without_moving(&) = AUTO_COMPACT&.call ? without_gc(&) : yield

      private

      # The extension alone, without fiddle.rb, which would define this.
      def load_extension
        path = extension_path
        fiddle = path && File.absolute_path?(path) ? load_hidden(path) : load_linked
        fiddle.singleton_class.attr_accessor(:last_error)
        fiddle
      end

      # Not through `require`, which would activate a gem, and which warns under Bundler from Ruby 3.4 on. The program's
      # own `require` initialises the extension afresh.
      def load_hidden(path)
        features = $LOADED_FEATURES.size
        require_relative path
        $LOADED_FEATURES.slice!(features..)
        Object.__send__(:remove_const, :Fiddle)
      end

      # An extension that is linked into Ruby has no file. It can be initialised only once, so it has to stay in view.
      def load_linked
        Kernel.__send__(Kernel.respond_to?(:no_warning_require) ? :no_warning_require : :require, "fiddle.so")
        ::Fiddle
      rescue LoadError
        raise LoadError, "this Ruby has no Fiddle. Run `gem install fiddle`"
      end

      # From Ruby 4.0 Fiddle is a bundled gem, which is off the load path.
      def extension_path
        $LOAD_PATH.resolve_feature_path("fiddle.so")&.last || gem_extensions.max_by { |path| version_in(path) }
      end

      def gem_extensions
        return [] unless defined?(::Gem)

        pattern = "extensions/*/#{::Gem.extension_api_version}/fiddle-*/#{EXTENSION}"
        [::Gem.default_dir, *::Gem.default_path, *::Gem.path].uniq.flat_map do |root|
          Dir.glob(pattern, base: root).map { |path| File.join(root, path) }
        end
      end

      def version_in(path) = File.basename(File.dirname(path)).scan(/\d+/).map(&:to_i)
    end
  end
end
