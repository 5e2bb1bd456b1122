# [bus]
configure Bus bus
  with volume env VOLUME or 1
end
# [/bus]

# [listener]
configure Listener listener
  construct env TOPIC or orders
  call join reference bus
  finally leave reference bus
end
# [/listener]
