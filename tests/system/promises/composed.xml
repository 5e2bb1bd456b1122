<?xml version="1.0" encoding="UTF-8"?>
<bootstrap version="1">
  <configure class="Leaf" name="first">
    <construct value="first"/>
  </configure>

  <autowire/>

  <configure class="Consumer">
    <construct value="1"/>
  </configure>

  <define name="Door">
    <takes name="name"/>
    <takes name="width" or="1"/>
    <configure class="Leaf" name="hinge">
      <construct>
        <text>@name-hinge</text>
      </construct>
    </configure>
    <configure class="Twig">
      <construct reference="name"/>
      <with name="size" reference="width"/>
      <with name="peer" reference="hinge"/>
    </configure>
  </define>

  <for key="name" name="width">
    <in>
      <map>
        <entry key="front" value="2"/>
        <entry key="back" value="3"/>
      </map>
    </in>
    <configure class="Door" name-text="@|name|_door">
      <construct reference="name"/>
      <construct name="width" reference="width"/>
      <call name="open"/>
    </configure>
  </for>

  <for name="number">
    <in>
      <eval>range(3)</eval>
    </in>
    <if>
      <test>
        <eval>number == 0</eval>
      </test>
      <configure class="Show">
        <with name="leaves">
          <all class="Twig"/>
        </with>
      </configure>
      <elif>
        <test>
          <eval>number == 1</eval>
        </test>
        <extend name-text="front_door">
          <with name="child" reference="back_door"/>
          <finally name="close"/>
        </extend>
      </elif>
      <else>
        <configure class="Holder">
          <with name="limits" reference="number">
            <member name="max_size"/>
          </with>
          <call name="show"/>
        </configure>
      </else>
    </if>
  </for>

  <configure name="bell">
    <reference name="front_door">
      <member name="spawn"/>
    </reference>
    <construct value="-bell"/>
    <with name="owned">
      <configure class="Leaf">
        <construct value="clapper"/>
      </configure>
    </with>
  </configure>

  <extend name="bell">
    <member name="inner"/>
    <call name="open"/>
  </extend>

  <barrier/>
</bootstrap>
