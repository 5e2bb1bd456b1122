configure Leaf first construct first end
autowire
configure Consumer construct 1 end

define Door
  takes name
  takes width or 1
  configure Leaf hinge construct text "@name-hinge" end
  configure Twig construct reference name with size reference width with peer reference hinge end
end

for name width in { front: 2, back: 3 }
  configure Door text "@|name|_door" construct reference name construct width: reference width call open end
end

for number in eval "range(3)"
  if eval "number == 0"
    configure Show with leaves reference all<Twig> end
  elif eval "number == 1"
    extend text "front_door" with child reference back_door finally close end
  else
    configure Holder with limits.max_size reference number call show end
  end
end

configure reference front_door.spawn bell construct -bell with owned configure Leaf construct clapper end end
extend bell.inner call open end
barrier
