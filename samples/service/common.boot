# The file that imports this one defines `host`, `port` and `store`.
let max_note 200

configure StdoutSink console
  with pattern "[%n] %v"
end

configure Logger log
  construct notes
  with sink reference console
  call info starting
  finally info stopped
end

configure AddNote add_note
  construct reference store
  construct reference log
  with max_size reference max_note
end

# [server]
configure http::Server server
  with host reference host
  with port reference port
  with max_body eval "max_note + 1024"
  call route POST /notes reference add_note
  call route GET /notes configure ListNotes
    construct reference store
  end
  call route GET /health configure http::Text
    construct ok
  end
  call start
  finally stop
end
# [/server]

configure Logger status
  construct server
  with sink reference console
  call info reference server.url
  finally info stopping
end
