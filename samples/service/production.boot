let host env NOTES_HOST or 127.0.0.1
let port env NOTES_PORT or 8080
let database env NOTES_DATABASE

# [database]
configure sqlite::Database db
  construct reference database
  call execute "PRAGMA journal_mode = WAL"
  call execute_file text "@here/schema.sql"
  finally execute "PRAGMA optimize"
end
# [/database]

configure SqliteStore store
  construct reference db
end

import common.boot
