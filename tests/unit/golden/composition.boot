# Faults of defines, loops, extends and autowire.
define Door
  takes name
  takes width or 1
  configure Leaf hinge end
  configure Leaf construct reference name with size reference width call opne end
end
define Nothing let a 1 end

for width in [1, wide]
  configure Door construct front construct reference width end
end
configure Door construct nmae: back end
configure Door end
configure Nothing end

configure Leaf a with peer reference hinge end
configure Leaf b with peer reference a end
extend a with peer reference b end
configure Holder with copy.max_size 3 end
configure reference a.length n end

autowire
configure Consumer construct 3 end

if off
  configure Show with txet 1 end
end
