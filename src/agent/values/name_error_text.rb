# frozen_string_literal: true

module Bindscope
  # Ruby words a NameError on demand, by calling the receiver's `inspect` or its class's `name`. Where that would run
  # the program's code, the wording is made here.
  module NameErrorText
    class << self
      def of(error)
        receiver = Builtin::NAME_ERROR.receiver(error)
        return Builtin::EXCEPTION.to_s(error) if safe_to_describe?(error, receiver)

        name = Builtin::NAME_ERROR.name(error)
        name = Builtin::STRING.to_sym(name) if Builtin.kind?(name, String)
        variable(error, SafeText.name(name)) || missing_method(error, receiver, name)
      rescue ArgumentError, TypeError, EncodingError
        # A C extension may give it no receiver, or no name.
        Shape.class_name(error)
      end

      private

      def safe_to_describe?(error, receiver)
        return Builtin.kind?(receiver, Binding) || (!call?(error) && plain_module?(receiver)) if RUBY_VERSION < "3.3"

        plain_module?(Builtin.kind?(receiver, Module) ? receiver : Builtin::OBJECT.class(receiver))
      end

      def plain_module?(owner)
        return false unless Builtin.kind?(owner, Module) && !Builtin::MODULE.singleton_class?(owner)

        called = Builtin::MODULE.name(owner) ? %i[name respond_to?] : %i[name respond_to? inspect to_s]
        called.all? { |name| MethodLookup.builtin?(owner, name) }
      end

      def call?(error) = Builtin.kind?(error, NoMethodError)

      def variable(error, name)
        if call?(error) then nil
        elsif name.start_with?("@@") then "uninitialized class variable #{name}"
        elsif name.start_with?("@") then "instance variable #{name} not defined"
        elsif name.match?(/\A[[:upper:]]/) then "uninitialized constant #{name}"
        end
      end

      def missing_method(error, receiver, name)
        subject = "'#{SafeText.name(name)}'"
        found = MethodLookup.find(receiver, name)
        return "undefined #{sort(error, receiver)} #{subject} for #{describe(receiver)}" unless found

        visibility = MethodLookup.visibility(found)
        return "super: no superclass method #{subject} for #{describe(receiver)}" if visibility.eql?("public")

        "#{visibility} method #{subject} called for #{describe(receiver)}"
      end

      def sort(error, receiver)
        return "method" if call?(error)

        Builtin.kind?(receiver, Struct) ? "member, local variable or method" : "local variable or method"
      end

      def describe(receiver)
        case Shape.of(receiver)
        when :nil, :boolean, :module then Preview.of(receiver)
        else Builtin.same?(receiver, Preview::MAIN) ? "main" : "an instance of #{Shape.class_name(receiver)}"
        end
      end
    end
  end
end
