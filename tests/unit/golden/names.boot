configure Leaf first end
configure Laef end
configure Twin end
configure Leaf::twise construct a end
configure Leaf first
  with Szie 1
  with Open 1
  with Peer reference frist
  with Peer first
  with Peer reference later
  with Size reference first.lenght
  call opne
  call size
end
configure Leaf later with Peer reference later end
configure Show with Nothing 1 end
