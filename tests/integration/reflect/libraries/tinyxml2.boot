# Reads a document, adds an element, and saves it.
configure XMLDocument menu
  call Parse "<menu><dish>soup</dish></menu>"
end
configure reference menu.NewElement dish
  construct dish
  with Text fish
  call SetAttribute price 4.5
  call SetAttribute hot true
end
extend menu.RootElement call InsertEndChild reference dish end
extend menu call SaveFile menu.xml compact: true end
