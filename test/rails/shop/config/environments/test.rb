Rails.application.configure do
  config.cache_classes = true
  config.eager_load = false
  config.consider_all_requests_local = true
  config.cache_store = :null_store
  config.action_dispatch.show_exceptions = Rails.gem_version >= Gem::Version.new("7.1") ? :rescuable : false
  config.action_controller.allow_forgery_protection = false
  config.active_support.deprecation = :stderr
end
