let host 127.0.0.1
let port env NOTES_PORT or 8080

configure MemoryStore store end

import common.boot
