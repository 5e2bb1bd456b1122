import notes.boot

# [client]
configure http::Client client
  construct reference server.port
  call send GET /health
  call send POST /notes "Buy milk"
  call send POST /notes "Water the plants"
  call send POST /notes ""
  call send GET /notes
end
# [/client]
