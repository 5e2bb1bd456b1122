<?xml version="1.0" encoding="UTF-8"?>
<bootstrap version="1">
  <let name="names">
    <list>
      <value>a</value>
      <value>b</value>
    </list>
  </let>
  <let name="sizes">
    <map>
      <entry key="small" value="1"/>
    </map>
  </let>
  <let name="verbose" value="on"/>

  <define name="Bud">
    <takes name="name" or-string="plain bud"/>
    <takes name="label" or-reference="name"/>
    <takes name="size">
      <or>
        <eval>len(name)</eval>
      </or>
    </takes>
    <takes name="note" or="none"/>
    <if test-string="yes">
      <configure class="Bud">
        <construct reference="label"/>
        <with name="size" reference="size"/>
        <finally name="close"/>
      </configure>
      <else>
        <configure class="Leaf"/>
      </else>
    </if>
  </define>

  <configure class="Show">
    <with name="leaves">
      <all class="Bud"/>
    </with>
  </configure>

  <configure class="Bud" name="first"/>

  <configure class="Bud" name="second">
    <construct value="second"/>
    <construct name="size" value="2"/>
    <call name="open"/>
  </configure>

  <for name="name" in-reference="names">
    <for name="number">
      <in>
        <list>
          <value>1</value>
          <value>2</value>
        </list>
      </in>
      <let name="label">
        <text>@name@number</text>
      </let>
      <configure class="Show">
        <with name="text" reference="label"/>
      </configure>
    </for>
    <configure class="Leaf" name-text="leaf_@name">
      <construct reference="name"/>
    </configure>
    <configure class="Show">
      <with name="text">
        <reference name-text="leaf_@name">
          <member name="name"/>
        </reference>
      </with>
    </configure>
    <barrier/>
  </for>

  <for name="word" in="[solo]">
    <configure class="Show">
      <with name="text" reference="word"/>
    </configure>
  </for>

  <for key="key" name="value" in-reference="sizes">
    <configure class="Show">
      <call name="pair">
        <reference name="key"/>
        <reference name="value"/>
      </call>
    </configure>
  </for>

  <for name="bud">
    <in>
      <all class="Bud"/>
    </in>
    <extend name="bud">
      <call name="notify" value="again"/>
    </extend>
  </for>

  <if test="off">
    <import file="missing.boot"/>
    <elif>
      <test>
        <env name="STORED_UNSET" or="no"/>
      </test>
      <let name="chosen" value="never"/>
    </elif>
    <elif test-reference="verbose">
      <import file="imported.boot"/>
      <let name="chosen" reference="imported"/>
    </elif>
  </if>

  <configure class="Show">
    <with name="text" reference="chosen"/>
  </configure>

  <configure class="Leaf" name="host">
    <construct value="host"/>
    <with name="owned">
      <configure class="Leaf" name="guest">
        <construct value="guest"/>
      </configure>
    </with>
  </configure>

  <configure name="borrowed">
    <reference name="host">
      <member name="inner"/>
    </reference>
    <call name="open"/>
    <finally name="close"/>
  </configure>

  <autowire/>

  <configure class="Twig" name="twig">
    <construct value="twig"/>
  </configure>

  <configure class="Fanout">
    <construct name="first" reference="twig"/>
  </configure>

  <configure class="Consumer">
    <construct name="size" value="3"/>
    <construct name="leaf" reference="host"/>
  </configure>
</bootstrap>
