# frozen_string_literal: true

module Bindscope
  # How a view gets at a value's insides without calling the program's code.
  module Fields
    # The value is not laid out as its view expects, so it is shown as its instance variables.
    class UnknownLayout < StandardError; end

    private

    # Follows instance variables, and gives nil where one is missing.
    def dig(object, *names) = names.inject(object) { |found, name| Builtin::OBJECT.instance_variable_get(found, name) }

    def field?(object, name) = Builtin::OBJECT.instance_variable_defined?(object, name)
    def kind?(object, owner) = Builtin.kind?(object, owner)
    def must_be(owner, object) = kind?(object, owner) ? object : Kernel.raise(UnknownLayout)
    def entry(hash, key) = Builtin::HASH.fetch(hash, key, nil)
    def entry?(hash, key) = Builtin::HASH.key?(hash, key)
    def copy(array) = Builtin::ARRAY.slice(must_be(Array, array), 0, Builtin::ARRAY.length(array))
    def text(string, limit = 400) = SafeText.line(must_be(String, string), limit)
    def words(name) = kind?(name, Symbol) ? SafeText.name(name) : text(name)

    # An extension may load after the agent, so its method is used only while it is still written in C.
    def native(object, name, *arguments)
      method = MethodLookup.native(object, name) || Kernel.raise(UnknownLayout)
      method.call(*arguments)
    end

    # The class that a constant of Object's holds, if that is loaded.
    def loaded_class(name)
      must_be(Module, (PassiveRead.own_constant(Object, name) if Builtin::MODULE.const_defined?(Object, name, false)))
    end
  end
end
