# [let]
import common.boot
let port env TOUR_PORT or 8080
# [/let]

# [values]
configure Server server
  construct logger: reference log
  construct port: reference port
  with Mode read|write
  with Upstream db.example.org:5432
  with Headers { Accept: text/html, "X Id": 7 }
  with Limits configure Limits
    with Tags [alpha, "b c"]
  end
  call route /health
  call start
  finally stop
end
# [/values]

# [member]
configure Server::local mirror
  construct reference audit
  with Backlog reference server.backlog
end
# [/member]
