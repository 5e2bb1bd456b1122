<beans xmlns="http://www.springframework.org/schema/beans">
  <import resource="classpath:parts.xml"/>
</beans>
