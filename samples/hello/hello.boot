configure Style style
  with greeting Hello
  with mark !
end

configure Greeter greeter
  construct reference style
  call greet world
end
