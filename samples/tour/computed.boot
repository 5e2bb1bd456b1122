# [text]
let host localhost
let port 8080
let peers [a, b]
let debug true

configure Logger log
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
  with Host eval "shard_name(len(peers) - 1)"
  with Limits configure Limits
    with MaxSize eval "2 ** 6"
  end
  call start
end
# [/eval]
