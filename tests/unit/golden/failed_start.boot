configure Leaf construct first call open finally close end
configure Leaf second construct second with Size -1 finally close end
