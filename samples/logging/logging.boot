# The console shows info and above. The file gets everything, with the time.
configure ColorStdoutSink console
  with level info
  with pattern "[%^%l%$] %v"
end

configure Logger log
  construct shop
  with sink reference console
  with sink configure FileSink
    construct path: logs/shop.log
    construct truncate: yes
    with pattern "%Y-%m-%d %T %n %l: %v"
  end
  with level debug
  with flush_level warn
  call make_default
  call info "logging is set up"
  finally flush
end
