# args: run --set sever.size=1 --set server.szie=1 --set size=big --set weight=2 --only sevrer
let size 1
configure Leaf server with Size reference size end
