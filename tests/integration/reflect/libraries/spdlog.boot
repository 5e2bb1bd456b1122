# A log that starts a new file at 40 bytes, and keeps two old ones.
configure rotating_file_sink_mt file
  construct base_filename: shop.log construct max_size: 40 construct max_files: 2
end
configure spdlog::logger log
  construct shop construct [reference file]
  with pattern "%n %l: %v"
  with level info
  call log debug "not shown"
  call log info "the first order"
  call log warn "the second order"
  call log err "the third order"
  finally flush
end
