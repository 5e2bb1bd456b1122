configure Logger log
  with Prefix "[app] "
end
