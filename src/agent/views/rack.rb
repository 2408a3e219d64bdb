# frozen_string_literal: true

module Bindscope
  module Views
    # A Rack or Rails request, read from its `env`. What the program has not yet made it parse is left out.
    class Request < View
      KEPT_IN_ENV = {
        "request_method" => "REQUEST_METHOD", "query_string" => "QUERY_STRING",
        "params" => "action_dispatch.request.parameters", "session" => "rack.session",
        "flash" => "action_dispatch.request.flash_hash", "cookie_jar" => "action_dispatch.cookies"
      }.freeze
      HEADER = /\A(?:HTTP_|(?=CONTENT_))(\w+)\z/

      shows "ActionDispatch::Request", "Rack::Request"

      def initialize(value)
        super
        @env = must_be(Hash, dig(value, :@env))
      end

      def preview(out)
        query = variable("QUERY_STRING")
        out.tag(short_name) { out.text("#{variable('REQUEST_METHOD')} #{path}#{"?#{query}" unless query.empty?}") }
      end

      def rows
        method, *others = KEPT_IN_ENV.keys.filter_map { |name| kept(name) }
        [*method, row("path", path), *others, Child.new("headers", headers), row("env", @env)]
      end

      def kept(name) = (row(name, entry(@env, KEPT_IN_ENV[name])) if entry(@env, KEPT_IN_ENV[name]))

      private

      def variable(name) = text(entry(@env, name) || "", 100_000)
      def path = "#{variable('SCRIPT_NAME')}#{variable('PATH_INFO')}"

      def headers
        Builtin::HASH.keys(@env).grep(String).filter_map do |key|
          name = text(key)[HEADER, 1]
          [name.split("_").map(&:capitalize).join("-"), entry(@env, key)] if name
        end.to_h
      end
    end

    # A Rack or Rails response. A body that is streamed, or read from a file, is left alone.
    class Response < View
      JOINED_BYTES = 1_000_000

      shows "ActionDispatch::Response", "Rack::Response"

      def initialize(value)
        super
        @status = must_be(Integer, dig(value, :@status))
        # Before Rails 7.1, a delegator holds the Hash.
        @headers = must_be(Hash, dig(value, :@headers) || dig(value, :@header, :@delegate_dc_obj))
      end

      def preview(out)
        said = header("location")&.then { |location| "to #{location}" } || header("content-type")
        out.tag(short_name) { out.text([Builtin.decimal(@status), *said].join(" ")) }
      end

      def rows = [row("status", @status), row("headers", @headers), *body]

      private

      def header(name)
        key = Builtin::HASH.keys(@headers).grep(String).find { |candidate| text(candidate).downcase.eql?(name) }
        text(entry(@headers, key)) if key && kind?(entry(@headers, key), String)
      end

      def body
        return unless kind?(dig(value, :@stream, :@buf), Array)

        parts = copy(dig(value, :@stream, :@buf)).map { |part| dig(part, :@raw_buffer) || part }
        return unless parts.all?(String)
        return if parts.inject(0) { |bytes, part| bytes + Builtin::STRING.bytesize(part) } > JOINED_BYTES

        row("body", parts.map { |part| Builtin::STRING.byteslice(part, 0, JOINED_BYTES) }.join)
      end
    end
  end
end
