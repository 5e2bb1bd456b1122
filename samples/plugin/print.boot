configure Printer
  with Filters configure Brackets
    with Open <<
    with Close >>
  end
  call print "from a plugin"
end
