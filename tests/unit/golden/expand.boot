# args: expand --set front.width=3
let names [mail, "a b"]
let token env BOOTSTRAP_UNSET

define Door
  takes width or 1
  configure Leaf hinge end
  configure Twig with peer reference hinge with size reference width end
end

configure Door front with owned configure Leaf construct reference token end end
for name in reference names
  configure Leaf text "@|name|_leaf" construct reference name end
  extend front with child reference text "@|name|_leaf" end
end
let length reference front.length
autowire
configure Fanout end
configure reference front.spawn construct x with size reference length end
