# [object]
configure Logger log
  with Prefix "[web] "
  with Level debug
end

configure net::Server server
  construct 8080
  construct reference log
  with Host example.org
  with Limits configure Limits
    with MaxSize 1_000
    with Timeout 1.5s
  end
  call start
end
# [/object]

# [configurable]
configure PoolFactory pool
  with Size 4
  with sslmode require
end
# [/configurable]
