configure Leaf a construct one finally fail finally close end
configure Leaf a construct two call open with Size 1 end
configure Show with Text 'quoted' end
