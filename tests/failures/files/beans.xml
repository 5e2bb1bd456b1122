<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:p="http://www.springframework.org/schema/p">
  <import resource="common.boot"/>
  <bean id="service" abstract="true" class="Node" init-method="start" destroy-method="stop" p:use-ref="größe"/>
  <bean id="top" parent="service">
    <constructor-arg value="${test.name:a name &amp; a default}"/>
    <property name="share" ref="middle"/>
    <property name="ownAll"><list><bean class="Node"/><ref bean="each"/></list></property>
    <property name="shareAll"><map><entry key="one" value-ref="alias"/></map></property>
    <property name="tag"><value><![CDATA[a <tag> that the plan keeps]]></value></property>
  </bean>
  <bean id="middle" name="alias" parent="service" factory-method="shared">
    <constructor-arg ref="root"/>
  </bean>
  <bean id="each" class="Node" scope="prototype" p:number="1.5"/>
  <beans profile="other"><bean id="unused" class="Node"/></beans>
</beans>
