# The forms of blocks that composed.boot lacks. Running it prints blocks.txt.
let names [a, b]
let sizes { small: 1 }
let verbose on

# It hides the class of its name, and so gives it defaults.
define Bud
  takes name or "plain bud"
  takes label or reference name
  takes size or eval "len(name)"
  takes note or none
  if "yes"
    configure Bud construct reference label with size reference size finally close end
  else
    configure Leaf end
  end
end

configure Show with leaves reference all<Bud> end
configure Bud first end
configure Bud second construct second construct size: 2 call open end

for name in reference names
  for number in [1, 2]
    let label text "@name@number"
    configure Show with text reference label end
  end
  configure Leaf text "leaf_@name" construct reference name end
  configure Show with text reference text "leaf_@name".name end
  barrier
end

for word in [solo]
  configure Show with text reference word end
end

for key value in reference sizes
  configure Show call pair reference key reference value end
end

for bud in reference all<Bud>
  extend bud call notify again end
end

if off
  import missing.boot
elif env STORED_UNSET or no
  let chosen never
elif reference verbose
  import imported.boot
  let chosen reference imported
end
configure Show with text reference chosen end

# A reference that a method returns is borrowed. The named object goes to a unique_ptr.
configure Leaf host construct host with owned configure Leaf guest construct guest end end
configure reference host.inner borrowed call open finally close end

autowire
configure Twig twig construct twig end
configure Fanout construct first: reference twig end
configure Consumer construct size: 3 construct leaf: reference host end
