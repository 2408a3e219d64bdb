# frozen_string_literal: true

module Bindscope
  # Rails and Tilt compile a template into a method with a made-up name. Its file says more.
  module TemplateName
    MADE_UP = /(?:\A|[ #.])(?:_[a-z_]\w*__\d+_\d+|__tilt_\d+)\z/
    EVALUATED = /(?:\A| )<(?:main|compiled)>\z/
    TEMPLATE_FILE = /\.(?:erb|rhtml|haml|slim)\z/n

    # Nil for the label of anything else.
    def self.of(label, path)
      return unless MADE_UP.match?(label) || (EVALUATED.match?(label) && TEMPLATE_FILE.match?(path.b))

      "#{label[Code::BLOCK_LABEL]}#{File.basename(path)}"
    end
  end
end
