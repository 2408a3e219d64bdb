# frozen_string_literal: true

module Bindscope
  # Calls C functions of Ruby and libc through a copy of Fiddle that the program cannot see.
  module Native
    WORD = [0].pack("J").bytesize
    AUTO_COMPACT = (GC.method(:auto_compact) if GC.respond_to?(:auto_compact))
    EXTENSION = "fiddle.{so,bundle}"

    class << self
      def load
        @fiddle = Object.const_defined?(:Fiddle) ? ::Fiddle : load_hidden
        @word = type(:UINTPTR_T)
        @pointer = @fiddle::Pointer
      end

      # A function of `count` words, which keeps the GVL.
      def function(name, count, returns: :word)
        result = returns.equal?(:int) ? type(:INT) : @word
        @fiddle::Function.new(@fiddle::Handle::DEFAULT[name], [@word] * count, result, need_gvl: true)
      end

      # A C function pointer for a block that takes `count` words.
      def callback(count, &)
        closure = @fiddle::Closure.new(@word, [@word] * count)
        closure.define_singleton_method(:call, &)
        # It holds its own address, which compaction would not update.
        (@pins ||= []) << @fiddle::Pinned.new(closure)
        closure
      end

      def variable(name) = pointer(@fiddle::Handle::DEFAULT[name])
      def last_error = SystemCallError.new(nil, @fiddle.last_error)
      def object(value) = @fiddle.dlunwrap(value)
      def value_of(object) = @fiddle.dlwrap(object)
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

      # Newer versions leave the TYPE_ constants to fiddle.rb.
      def type(name)
        @fiddle.const_defined?(:Types, false) ? @fiddle::Types.const_get(name) : @fiddle.const_get("TYPE_#{name}")
      end

      # The extension alone, by its path, so that no gem is activated. A later `require` initialises it afresh.
      def load_hidden
        path = extension_path || raise(LoadError, "this Ruby has no Fiddle. Run `gem install fiddle`")
        features = $LOADED_FEATURES.size
        require path
        $LOADED_FEATURES.slice!(features..)
        fiddle = Object.__send__(:remove_const, :Fiddle)
        fiddle.singleton_class.attr_accessor(:last_error)
        fiddle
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
