# args: commands
import parts/faulty.boot
let port env PORT or 8080
configure net::Server server
  finally stop
  with hosts [alpha, "b c", reference backup]
  with headers { Accept: text/html, "X Id": 7 }
  construct port: reference port
  with prompt escaped "one\ttwo\n"
  with key @[0, 128]
  with log configure Logger with level info end
  call route /health configure Health health end
end
configure Client construct reference server.port end
