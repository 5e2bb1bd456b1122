let size big
let secret env GOLDEN_SECRET
let sizes [1, x]
configure Show
  with Int reference size
  with Int reference size
  with Int reference secret
  with Ints reference sizes
  with Text env GOLDEN_UNSET
end
