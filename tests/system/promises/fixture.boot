let size 1
configure Part part with size reference size end
configure Machine machine construct reference part end
