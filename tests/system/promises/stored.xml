<?xml version="1.0" encoding="UTF-8"?>
<!-- Every construct of version 1. With any later release, running it prints stored.txt. -->
<bootstrap version="1" xmlns="urn:any" xml:lang="en">
  <import file="imported.boot"/>
  <import file-string="imported.syd"/>
  <let name="path" value="imported.boot"/>
  <import file-reference="path"/>
  <import><value>imported.boot</value></import>
  <let name="port">
    <env name="STORED_UNSET" or="8080"/>
  </let>
  <let name="peers">
    <list>
      <value>a</value>
      <value>b</value>
    </list>
  </let>

  <configure class="Leaf" name="root">
    <construct name="name" value="root"/>
    <with name="peer">
      <configure class="Leaf" name="inner">
        <construct value="inner"/>
      </configure>
    </with>
    <with name="owned">
      <configure class="probe::Leaf">
        <construct value="owned"/>
      </configure>
    </with>
    <call name="open"/>
    <finally name="close"/>
    <finally name="set_size">
      <argument value="3"/>
    </finally>
  </configure>

  <configure class="Leaf::twice" name="odd.name">
    <construct value="ab"/>
  </configure>

  <configure class="com.acme.Twig" name="twig">
    <construct value="twig"/>
    <with name="child" reference="root"/>
  </configure>

  <configure class="north::Twin"/>

  <configure class="Factory" name="made">
    <with name="size" value="2"/>
    <with name="colour" value="red"/>
    <with name="peer" reference="root"/>
  </configure>

  <configure class="Pick">
    <construct name="port" reference="port"/>
    <construct name="host" value="localhost"/>
  </configure>

  <configure class="Pick">
    <construct value="1"/>
  </configure>

  <configure class="Pick">
    <construct string="1"/>
  </configure>

  <configure class="Pick">
    <construct value="1.5"/>
  </configure>

  <configure class="Pick">
    <construct reference="twig"/>
  </configure>

  <configure class="Show">
    <with name="text" value="localhost:8080"/>
    <with name="text">
      <env name="STORED_UNSET" or-string="&#35;ff0000"/>
    </with>
    <with name="text" value="env"/>
    <with name="text">
      <string>two "quoted" \ words
on two lines</string>
    </with>
    <with name="text">
      <string><![CDATA[C:\]]><!-- a comment -->temp</string>
    </with>
    <with name="text" string="a &quot;@ b"/>
    <with name="text">
      <string escaped="true">a\tb\n\0\{324}</string>
    </with>
    <with name="text">
      <env name="STORED_SET"/>
    </with>
    <with name="text" reference="imported"/>
    <with name="text">
      <reference name="odd.name">
        <member name="name"/>
      </reference>
    </with>
    <with name="text">
      <text>@port:@for[peer in @peers]{ @peer}@if[@answer]{ @twice[2]} @@ @|port + 1|</text>
    </with>
    <with name="int">
      <eval>twice(port) + len(peers)</eval>
    </with>
    <with name="int" reference="answer"/>
    <with name="int">
      <reference name="root">
        <member name="length"/>
      </reference>
    </with>
    <with name="int">
      <env name="STORED_UNSET">
        <or><value>-42</value></or>
      </env>
    </with>
    <with name="int" value="1_000"/>
    <with name="int" value="0xff"/>
    <with name="int" value="0b10"/>
    <with name="int" value="010"/>
    <with name="real" value=".5"/>
    <with name="real" value="-1.5e3"/>
    <with name="real" value="-Inf"/>
    <with name="real" value="NaN"/>
    <with name="flag" value="Yes"/>
    <with name="flag" value="off"/>
    <with name="letter" value="x"/>
    <with name="level" value="VeryLoud"/>
    <with name="mode" value="read|append"/>
    <with name="time" value="1m1.5s"/>
    <with name="maybe" value="null"/>
    <with name="maybe" value="4"/>
    <with name="endpoint" value="example.org:80"/>
    <with name="max-size" value="7"/>
    <with name="Tag" value="added"/>
    <with name="bytes" value="@[0, 128]"/>
    <with name="bytes" value="@x[4a 2b]"/>
    <with name="bytes" value="@b[1010_0001]"/>
    <with name="ints">
      <list>
        <value>1</value>
        <value>2</value>
        <value>3</value>
      </list>
    </with>
    <with name="ints" string="[4,5]"/>
    <with name="ints" value="[]"/>
    <with name="grid">
      <list>
        <list>
          <value>1</value>
          <value>2</value>
        </list>
        <list>
          <value>3</value>
          <value>4</value>
        </list>
      </list>
    </with>
    <with name="leaves">
      <list>
        <reference name="root"/>
        <configure class="Leaf">
          <construct value="listed"/>
        </configure>
      </list>
    </with>
    <with name="table">
      <map>
        <entry key="Accept" value="text/html"/>
        <entry key-string="X Id" value="7"/>
        <entry key-reference="imported" reference="port"/>
        <entry>
          <key><string>last</string></key>
          <value>one</value>
        </entry>
      </map>
    </with>
    <with name="limits">
      <configure class="Limits">
        <construct value="5"/>
        <with name="tags" value="a"/>
        <with name="tags" value="b"/>
      </configure>
    </with>
    <call name="hello"/>
    <call name="pair">
      <value>key</value>
      <value>1</value>
    </call>
    <call name="pair">
      <argument string="two words"/>
      <argument><reference name="port"/></argument>
    </call>
  </configure>

  <configure class="Leaf">
    <construct value="last"/>
    <with name="size">
      <env name="STORED_UNSET" or-reference="port"/>
    </with>
  </configure>
</bootstrap>
