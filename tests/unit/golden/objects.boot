configure Leaf named end
configure Show show end
configure Fork fork with Size 1 end
configure Leaf
  with Owned reference named
  with Owned configure Leaf finally close end
  with Owned configure Factory end
  with Peer reference show
  with Peer reference fork
end
configure Factory construct 1 call start finally start end
