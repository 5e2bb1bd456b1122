let count eval "1 +"
configure Node first with numbr 1 with number many with use reference rot end
configure Nod second with text text "@missing" end
configure Node third with own reference root with
