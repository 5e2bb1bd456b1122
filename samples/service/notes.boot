# [settings]
let host env NOTES_HOST or 127.0.0.1
let port env NOTES_PORT or 8080
let production env NOTES_PRODUCTION or off
let max_note 200
autowire

if reference production
  # [database]
  configure sqlite::Database db
    construct path: env NOTES_DATABASE
    call execute "PRAGMA journal_mode = WAL"
    call execute_file text "@here/schema.sql"
    finally execute "PRAGMA optimize"
  end
  # [/database]

  configure SqliteStore store end
else
  configure MemoryStore store end
end
# [/settings]

configure StdoutSink console
  with pattern "[%n] %v"
end

# Every logger writes to the console.
define Logger
  takes name

  configure Logger
    construct reference name
    with sink reference console
  end
end

configure Logger log
  construct notes
  with level info
  call info starting
  finally info stopped
end

# [server]
configure http::Server server
  with host reference host
  with port reference port
  with max_body eval "max_note + 1024"
  call route POST /notes configure AddNote add_note
    with max_size reference max_note
  end
  call route GET /notes configure ListNotes end
  call route GET /health configure http::Text
    construct ok
  end
  call start
  finally stop
end
# [/server]

configure Logger status
  construct server
  call info reference server.url
  finally info stopping
end
