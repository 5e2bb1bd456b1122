configure Leaf a With Size 1 end
configure Leaf 9lives end
configure Leaf b wiht Size 1 end
configure Leaf with Size = 1 end
configure Leaf call open() end
configure Show with Text two words end
configure Show with Text “two words” end
configure Show with Text "C:\temp" end
configure Show with Text escaped "\q" end
configure Show with Int 1 end
let size = 3
confgure Leaf end
configure Leaf end end
configure Leaf open
  with Size 1
configure Show
  with Ints [1, 2
  with Text "never closed
end
configure Leaf with Size
