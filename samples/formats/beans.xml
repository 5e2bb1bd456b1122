<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans">
  <bean id="checkout" class="shop.Checkout" init-method="start">
    <constructor-arg ref="pool"/>
    <property name="currencies">
      <list>
        <value>EUR</value>
        <value>USD</value>
      </list>
    </property>
    <property name="retry">
      <bean class="shop.Retry">
        <property name="attempts" value="3"/>
        <property name="delay" value="250ms"/>
      </bean>
    </property>
  </bean>

  <bean id="pool" class="shop.Pool" init-method="open" destroy-method="close">
    <constructor-arg value="${db.url:postgres://localhost/shop}"/>
    <property name="size" value="4"/>
  </bean>
</beans>
