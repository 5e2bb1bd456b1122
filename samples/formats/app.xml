<?xml version="1.0" encoding="UTF-8"?>
<bootstrap version="1">
  <let name="url">
    <env name="DB_URL" or="postgres://localhost/shop"/>
  </let>

  <configure class="shop::Pool" name="pool">
    <construct reference="url"/>
    <with name="size" value="4"/>
    <call name="open"/>
    <finally name="close"/>
  </configure>

  <configure class="shop::Checkout" name="checkout">
    <construct reference="pool"/>
    <with name="currencies">
      <list>
        <value>EUR</value>
        <value>USD</value>
      </list>
    </with>
    <with name="retry">
      <configure class="shop::Retry">
        <with name="attempts" value="3"/>
        <with name="delay" value="250ms"/>
      </configure>
    </with>
    <call name="start"/>
  </configure>
</bootstrap>
