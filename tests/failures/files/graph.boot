import common.boot
import ./common.boot
import numbers.syd

let title reference größe.title
let names [first, escaped "a second\tname that needs the heap"]

configure Assembler assembled
  with seed 7
  with colour "a tag that is converted in the run"
  with neighbour reference größe
end

configure Node::shared middle
  construct reference assembled
  with use configure Session named with use reference clock call start finally stop end
  with own configure Node::unique construct reference named end
  with value configure Value construct reference root end
  with value reference größe.as_value
  with use reference größe.child
  call start
  finally stop "it is late" reference named
end

configure Node top
  construct reference title
  with share reference middle
  with own_all [configure Node end, configure Node construct second with tag inner end]
  with share_all { one: reference named, two: configure Node call start finally stop end }
  with words reference names
  with tag "a tag that the plan keeps"
  with own_tag "a tag that each run makes anew"
  with copy_tag "a tag that is copied"
  with text text "@size of them:@for[name in @names]{ @name}"
  with number eval "twice(size) + 1"
  call start
  finally stop
end
