AllCops:
  TargetRubyVersion: 3.1
  NewCops: disable
  SuggestExtensions: false
  Include:
    - src/agent/**/*.rb

Style/StringLiterals:
  EnforcedStyle: double_quotes

# `Array === value` asks the class. `value.is_a?` and `value.nil?` would run the program's own code.
Style/CaseEquality:
  Enabled: false
Style/YodaCondition:
  Enabled: false

Metrics/MethodLength:
  Max: 20
Metrics/AbcSize:
  Max: 28
Metrics/CyclomaticComplexity:
  Max: 10
Metrics/PerceivedComplexity:
  Max: 10
Metrics/ClassLength:
  Max: 140
Metrics/ModuleLength:
  Max: 140
Metrics/ParameterLists:
  CountKeywordArgs: false
