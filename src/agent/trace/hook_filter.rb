# frozen_string_literal: true

module Bindscope
  # The files and methods that a hook is for.
  class HookFilter
    GLOB_FLAGS = File::FNM_EXTGLOB | File::FNM_DOTMATCH

    def initialize(spec)
      @glob = spec["file"]
      owner, separator, name = spec["method"]&.values_at("owner", "separator", "name")
      @owner = owner
      @singleton = separator.eql?(".")
      @name = name&.to_sym
      @any_method = !spec["method"]
      @files = {}
    end

    def pass?(event) = file?(TracedFile.named(event.path)) && (@any_method || method?(event))

    private

    def file?(file)
      return file.user? unless @glob
      return false if file.hidden? || !file.path

      @files.fetch(file.path) { |path| @files[path] = glob?(String.new(path, encoding: Encoding::UTF_8).scrub) }
    end

    # A name such as `[id].rb` is also taken as it stands.
    def glob?(path)
      "/#{path}".end_with?("/#{@glob}") ||
        [@glob, "*/#{@glob}", "*/#{@glob.chomp('/')}/*"].any? { |glob| File.fnmatch?(glob, path, GLOB_FLAGS) }
    end

    def method?(event)
      return false unless event.method_id
      return false if @name && !@name.equal?(event.method_id) && !@name.equal?(event.callee_id)

      !@owner || owner?(event)
    end

    # The class may define the method or inherit it.
    def owner?(event)
      receiver = event.self
      return Module === receiver && (named?(receiver) || named?(MethodHolder.of(event))) if @singleton

      named?(event.defined_class) || named?(Builtin::OBJECT.class(receiver))
    end

    def named?(owner) = Module === owner && @owner.eql?(Builtin::MODULE.name(owner))
  end
end
