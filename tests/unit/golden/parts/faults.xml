<beans xmlns:tx="http://www.springframework.org/schema/tx" default-autowire="byName">
  <tx:annotation-driven/>
  <import resource="classpath:other.xml"/>
  <bean id="a" class="Leaf" scope="request" lazy-init="maybe" colour="red"/>
  <bean id="a" factory-bean="b" factory-method="make"/>
  <bean class="Show" destroy-method="(inferred)">
    <property name="text" value="#{1 + 2}"/>
    <property name="text" value="x" ref="a"/>
    <property name="limits.label" value="x"/>
    <property name="ints">1</property>
    <property name="table"><map><entry key="k"/></map></property>
    <property name="texts"><lst/></property>
    <property name="leaves"><list><value>a</value></list></property>
  </bean>
  <bean class="Pick"><constructor-arg index="1" value="x"/></bean>
  <bean class="Pick"><constructor-arg index="first" value="x"/></bean>
  <bean class="Leaf"><lookup-method name="make" bean="a"/></bean>
  <bean id="template" abstract="true"><property name="ints"><set/></property></bean>
  <bean parent="template" class="Show"><property name="ints"><list merge="true"/></property></bean>
  <bean class="Leaf" p:peer-ref="template"/>
  <bean id="nothing"/>
  <bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer"/>
  <beans profile="a &amp; b | c"/>
</beans>
