count = ENV.fetch("RAILS_MAX_THREADS", 5)
threads count, count
port ENV.fetch("PORT", 3000), "127.0.0.1"
environment ENV.fetch("RAILS_ENV", "development")
