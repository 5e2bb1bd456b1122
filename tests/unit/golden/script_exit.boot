import parts/exit.syd
