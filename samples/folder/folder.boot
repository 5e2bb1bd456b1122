configure http::Server server
  with port env PORT or 8080
  call mount / env FOLDER or public
  call start
  finally stop
end
configure Logger log
  construct folder construct configure StdoutSink end
  call info reference server.url
end
