configure Bus bus
  with volume env VOLUME or 1
end

# [listener]
configure Listener listener
  construct env TOPIC or orders
  call join reference bus
  finally leave reference bus
end
# [/listener]
