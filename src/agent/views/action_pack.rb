# frozen_string_literal: true

module Bindscope
  module Views
    # `params`
    class Parameters < TableView
      shows "ActionController::Parameters"

      def initialize(value)
        super
        @table = must_be(Hash, dig(value, :@parameters))
      end

      def preview(out) = out.tag(short_name) { "#{out.show(@table)} permitted: #{out.show(dig(value, :@permitted))}" }
      def read(name) = (row(name, dig(value, :@permitted)) if name.eql?("permitted?") && library_method?(name))
    end

    # A session reads its store only when it is first used. Rails 8.2 moved the class.
    class Session < TableView
      shows "ActionDispatch::Request::Session", "ActionDispatch::Http::Session", "Rack::Session::Abstract::SessionHash"

      def initialize(value)
        super
        @loaded = dig(value, :@loaded)
        @table = @loaded ? must_be(Hash, dig(value, :@delegate) || dig(value, :@data)) : {}
      end

      def preview(out) = @loaded ? super : out.tag(short_name) { "not loaded" }
      def index(key) = (super if @loaded)
    end

    # `flash`
    class Flash < TableView
      shows "ActionDispatch::Flash::FlashHash"

      def initialize(value)
        super
        @table = must_be(Hash, dig(value, :@flashes))
      end

      def read(name) = (index(name) if name.match?(/\A(?:notice|alert)\z/) && library_method?(name))
    end

    # `cookies`, with signed and encrypted ones as the browser holds them.
    class Cookies < TableView
      shows "ActionDispatch::Cookies::CookieJar"

      def initialize(value)
        super
        @table = must_be(Hash, dig(value, :@cookies))
      end
    end

    # `cookies` in an integration test.
    class TestCookies < View
      shows "Rack::Test::CookieJar"

      def initialize(value)
        super
        @cookies = copy(dig(value, :@cookies)).to_h { |cookie| [text(dig(cookie, :@name)), dig(cookie, :@value)] }
      end

      def preview(out) = out.tag(short_name) { out.show(@cookies) }
      def rows = @cookies.to_a.map { |name, held| Child.new(name, held) }
    end
  end
end
