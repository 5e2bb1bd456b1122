configure Show
  with U8 256
  with Int 1,000
  with Int 1.5
  with Real 1,23
  with Flag ture
  with Letter xy
  with Level inof
  with Mode read|wrte
  with Time 250
  with Time 1500us
  with Bytes @x[abc]
  with Bytes @[256]
  with Endpoint nowhere
  with Int null
  with Ints 1
  with Ints [1, two, 3]
  with Text [a, b]
  with Table { a: 1, a: 2 }
end
