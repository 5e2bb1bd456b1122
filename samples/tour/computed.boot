# [first]
let host localhost
let port 8080

configure Logger log
  call write text "listening on @host:@port"
  call write eval "port + 1"
end
# [/first]

# [text]
let peers [a, b]
let debug true

configure Logger
  call write text "http://@host:@port/@for[peer in @peers]{ @peer:@port}@if[@debug]{ (debug)}"
end
# [/text]

# [script]
import shards.syd

configure Logger
  call write text "@shards shards: @for[i in @numbers]{@shard_name[@i] }"
end
# [/script]

# [eval]
configure Server
  construct eval "port + 1"
  construct reference log
  with Host eval "concat('shard-', len(peers) - 1)"
  with Limits configure Limits
    with MaxSize eval "2 ** 6"
  end
  call start
end
# [/eval]

import pool.syd

configure Logger
  call write eval "pool.label()"
end
