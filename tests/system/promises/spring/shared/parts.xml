<beans xmlns="http://www.springframework.org/schema/beans">
  <beans profile="live">
    <bean id="part" class="Part">
      <property name="size" value="7"/>
    </bean>
  </beans>
</beans>
