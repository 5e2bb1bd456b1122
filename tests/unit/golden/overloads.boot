configure Diamond d end configure Near call side reference d end
configure Tie construct five end
configure Pick construct a construct b construct c end
configure Pick construct host: a construct prot: 80 end
configure Pick construct port: 1 construct port: 2 end
configure Limits construct 1 construct a construct 1s construct [] construct more end
configure Show call pair a end
