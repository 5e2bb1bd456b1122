let url env DB_URL or postgres://localhost/shop

configure shop::Pool pool
  construct reference url
  with size 4
  call open
  finally close
end

configure shop::Checkout checkout
  construct reference pool
  with currencies [EUR, USD]
  with retry configure shop::Retry
    with attempts 3
    with delay 250ms
  end
  call start
end
