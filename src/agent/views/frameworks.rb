# frozen_string_literal: true

module Bindscope
  module Views
    # An object of the user's whose superclass keeps many instance variables of its own in it.
    class Framework < View
      INTERNAL = %w[
        @rendered_format @marked_for_same_origin_verification @db_runtime @output_buffer @view_flow @lookup_context
        @view_renderer @current_template @virtual_path @default_form_builder @NAME @failures @assertions @time
        @metadata @fixture_cache @fixture_cache_key @fixture_connections @fixture_connection_pools @loaded_fixtures
        @connection_subscriber @saved_pool_configs @legacy_saved_pool_configs @tagged_logger @integration_session
        @app @routes @html_document @url_options @selected @example
      ].to_h { |name| [name, true] }.freeze

      shows "AbstractController::Base"

      def preview(out) = out.tag(title) { out.variables(value, own_variables) }
      def internal?(name) = name.start_with?("@_") || INTERNAL.key?(name)

      private

      def title
        action = dig(value, :@_action_name)
        action ? "#{class_name}##{words(action)}" : class_name
      end
    end

    # A controller, with the parts of the request that it has methods for.
    class Controller < Framework
      shows "ActionController::Metal"

      def rows
        [*%w[params session flash cookies].filter_map { |name| of_request(name) },
         *%w[request response].filter_map { |name| dig(value, :"@_#{name}")&.then { |held| row(name, held) } }]
      end

      def rows_of_self = rows

      private

      # Until `params` is first called, only the request has them.
      def of_request(name)
        return row(name, dig(value, :@_params)) if name.eql?("params") && dig(value, :@_params)

        kept = View.of(dig(value, :@_request))&.kept(name.eql?("cookies") ? "cookie_jar" : name)
        return unless kept

        Child.new(name, kept.value, path: (".request#{kept.path}" if kept.path && library_method?(name)))
      end
    end

    # The self of a template, which passes `params` and its kin on to the controller.
    class Template < Framework
      # The parameters of the method that a template is compiled to.
      LOCALS = { "local_assigns" => true, "output_buffer" => true, "_" => true }.freeze

      shows "ActionView::Base"

      def read(name)
        controller = View.of(dig(value, :@_controller))
        controller&.read(name) if library_method?(name)
      end

      private

      def title = Builtin::MODULE.name(Builtin::OBJECT.class(value)) ? class_name : "ActionView::Base"
    end

    # A minitest test, with the `let`s that have run if it is a spec.
    class Minitest < Framework
      shows "Minitest::Test"

      def read(name)
        lets = dig(value, :@_memoized)
        row(name, entry(lets, name)) if kind?(lets, Hash) && entry?(lets, name) && library_method?(name)
      end

      private

      def library = %r{/minitest/}
      def title = dig(value, :@NAME) ? "#{class_name}##{words(dig(value, :@NAME))}" : class_name
    end
  end
end
