# args: run --set-file parts/settings.env
let url none
let size 1
configure Leaf server with size reference size end
configure Show with text reference url end
