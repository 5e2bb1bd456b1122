import parts/faulty.boot
import parts/absent.boot
import parts
import parts/cycle.boot
