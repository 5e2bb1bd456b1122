let port   env PORT or 8080    # for laptops
configure Server server construct reference port
    # Tried in this order.
    with Hosts [ alpha "b c", ]


    with Limits configure Limits with MaxSize 1_000 end
    call start end
