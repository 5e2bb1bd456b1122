configure Journal journal end

configure Door
  with style { colour: red, size: [90, 210] }
  with on_open reference journal.write
  with on_close reference journal.flush
  with lock configure Lock end
  call open alice
  call lock
end
