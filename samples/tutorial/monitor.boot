let production off
let interval 1s

if reference production
  configure FileNotifier notifier
    construct path: env ALERT_LOG
  end
else
  configure ConsoleNotifier notifier end
end

configure BacklogCheck backlog
  construct folder: inbox
  construct notifier: reference notifier
  with limit 2
end

configure Timer timer
  construct interval: reference interval
  construct task: reference backlog.run
  call start
  finally stop
end
