configure Leaf a end
configure Show
  with limits { max_szie: 3, timeout: soon }
  with limits 5
end
configure Emitter
  with on_done reference a.notify
  with measure reference a.name
  with on_text a
end
configure Kinds with either [a, b] with when 2027-03-01T12:00 end
