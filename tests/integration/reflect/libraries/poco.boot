# A logger whose messages are formatted, and go to a file and the console.
configure FileChannel file construct shop.log end
configure FormattingChannel formatted
  construct configure PatternFormatter construct "%s [%p] %t" end
  construct configure SplitterChannel
    with channel reference file
    with channel configure ConsoleChannel end
  end
end
configure Poco::Logger::get log
  construct shop
  with channel reference formatted
  with level warning
  call information "not shown"
  call error "sold out"
  finally close
end
