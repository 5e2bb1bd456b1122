configure Show with Text größe end
