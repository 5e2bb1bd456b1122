<?xml version="1.0" encoding="UTF-8"?>
<bootstrap version="1">
  <import file="script.syd"/>

  <configure class="Leaf" name="ear">
    <construct value="ear"/>
  </configure>

  <configure class="Emitter">
    <with name="on_text">
      <reference name="ear">
        <member name="notify"/>
      </reference>
    </with>
    <with name="on_done">
      <reference name="ear">
        <member name="open"/>
      </reference>
    </with>
    <with name="measure">
      <reference name="ear">
        <member name="length"/>
      </reference>
    </with>
    <call name="fire" value="hello"/>
  </configure>

  <configure class="Emitter">
    <with name="on_text" value="null"/>
    <call name="fire" value="nobody"/>
  </configure>

  <configure class="Show">
    <with name="limits">
      <map>
        <entry key="max_size" value="3"/>
        <entry key="tags">
          <list>
            <value>a</value>
            <value>b</value>
          </list>
        </entry>
      </map>
    </with>
    <with name="limits">
      <list>
        <value>4</value>
        <value>small</value>
        <value>2s</value>
      </list>
    </with>
    <with name="text">
      <text>@|concat(shape)|</text>
    </with>
    <with name="int">
      <eval>shape.area()</eval>
    </with>
    <with name="ints" reference="numbers"/>
  </configure>

  <configure class="Widget">
    <with name="responses">
      <list>
        <map>
          <entry key="id" value="ok"/>
          <entry key="label" string="Go on"/>
          <entry key="look" value="suggested"/>
        </map>
        <list>
          <value>no</value>
          <value>Stop</value>
        </list>
      </list>
    </with>
  </configure>

  <configure class="Holder">
    <with name="limits" value="inner">
      <member name="label"/>
    </with>
    <with name="limits" value="one">
      <member name="tags"/>
    </with>
    <call name="show"/>
  </configure>

  <configure class="Kinds">
    <with name="either" value="7"/>
    <with name="either" value="true"/>
    <with name="either" string="7"/>
    <with name="wide" string="zoë"/>
    <with name="when" value="2027-03-01T12:00:00Z"/>
    <with name="when" value="2027-03-01T13:00+01:00"/>
    <with name="when" value="2027-03-01"/>
  </configure>

  <configure class="Tie">
    <construct value="1"/>
  </configure>

  <configure class="Tie">
    <construct value="5_000_000_000"/>
  </configure>

  <configure class="Near">
    <with name="t" value="1"/>
    <with name="T" value="1"/>
    <call name="text" value="word"/>
    <call name="whole" value="1"/>
    <call name="whole" value="5_000_000_000"/>
    <call name="real" value="1.5"/>
    <call name="leaf" reference="ear"/>
  </configure>
</bootstrap>
