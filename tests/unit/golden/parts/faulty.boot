configure Nothing end
