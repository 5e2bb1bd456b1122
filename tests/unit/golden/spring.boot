# args: check
import parts/faults.xml
