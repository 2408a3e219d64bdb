# frozen_string_literal: true

module Bindscope
  # A file as trace events name it. That may be a relative path, in a program that has since changed its folder.
  class TracedFile
    # Each `eval` may bring a new name.
    MOST_KEPT = 20_000

    @by_name = {}

    class << self
      def named(name) = @by_name[name] || add(name)
      def forget = @by_name.clear

      private

      def add(name)
        forget if @by_name.length >= MOST_KEPT
        @by_name[name] = new(name)
      end
    end

    # `path` is nil when there is no source to show.
    attr_reader :name, :path

    def initialize(name)
      @name = name || ""
      full = File.absolute_path?(@name) ? @name : loaded_path || @name
      kind = UserCode.kind(full)
      @path = File.expand_path(full) unless kind == :internal
      @user = kind == :user
      @hidden = @name.empty? || @name.start_with?("<internal:", AGENT_ROOT)
    end

    def user? = @user

    # The agent's code and Ruby's own, of which nothing is ever reported.
    def hidden? = @hidden

    private

    def loaded_path
      scripts = Scripts.all
      index = scripts.index { |script| script.iseq.path.eql?(@name) }
      index && scripts[index].path
    end

    Agent.on_disconnect { forget }
  end
end
