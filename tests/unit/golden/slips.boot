let title Shop
let pin 007
configure Show
  with text title
  with text ${HOME}/data
  with texts [/*.txt, /tmp/*/x]
  with text eval "concat(pin)"
end
