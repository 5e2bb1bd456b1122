import ../imports.boot
