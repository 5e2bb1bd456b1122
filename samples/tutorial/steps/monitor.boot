configure ConsoleNotifier notifier end

configure BacklogCheck backlog
  construct folder: inbox
  construct notifier: reference notifier
  with limit 2
end

configure Timer timer
  construct interval: 1s
  construct task: reference backlog.run
  call start
  finally stop
end
