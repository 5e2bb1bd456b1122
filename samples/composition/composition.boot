# [define]
define Worker
  takes queue
  takes threads or 2

  configure Counter done end

  configure Runner
    construct reference queue
    with threads reference threads
    with on_done reference done.add
    call start
  end
end

configure Queue reports
  construct reports
end

configure Worker report_worker
  construct reference reports
  construct threads: 8
end
# [/define]

# [for]
for name in [mail, sms]
  configure Queue queue
    construct reference name
  end

  configure Worker text "@|name|_worker"
    construct reference queue
    with retry.limit 5
  end
end
# [/for]

# [if]
let stage env STAGE or production

if eval "stage == 'production'"
  # [all]
  configure Exporter
    construct reference all<Runner>
  end
  # [/all]
elif env TRACE_QUEUE or off
  configure Queue trace
    construct trace
  end
end
# [/if]

# [extend]
configure Bus bus end

configure Audit audit
  construct reference bus
end

extend bus
  with listener reference audit
end
# [/extend]

# [maker]
configure reference bus.topic orders
  construct orders
  call publish "are ready"
end
# [/maker]

# [autowire]
autowire

configure Checkout checkout
  construct 100
end
# [/autowire]
