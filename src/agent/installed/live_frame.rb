# frozen_string_literal: true

module Bindscope
  # A frame of a running thread. A stack is read at every raise and can be thousands deep, so little is done up front.
  class LiveFrame < Frame
    Location = Struct.new(:label, :path, :lineno)

    # How many frames it and those below it make, the agent's included.
    attr_accessor :height

    # `row` begins [receiver, owner, binding, iseq]. That iseq is the VM's own, on which no method may be called.
    def initialize(location, row) # rubocop:disable Lint/MissingSuper
      @location = location
      @row = row
    end

    def label = @location.label
    def path = (@location.path if @row[3])
    def line = (@location.lineno if @row[3])
    def receiver = @row[0]
    def owner = @row[1]
    def iseq = @iseq ||= @row[3] && Frames.wrap(@row[3])

    # A copy, because giving a Binding a new local moves it on to another environment.
    def binding = @binding ||= @row[2]&.dup

    def same_call?(other) = iseq.equal?(other.iseq) && environment.eql?(other.environment)

    protected

    def environment = @row[2] && Layout.environment_of(@row[2])
  end
end
