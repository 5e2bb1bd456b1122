<?xml version="1.0" encoding="ISO-8859-1"?>
<bootstrap version="1">
  <let name="name"><env name="BOOTSTRAP_TEST_UNSET" or="a name &amp; a default"/></let>
  <configure class="Node::shared" name="middle">
    <construct reference="root"/>
    <call name="start"/>
    <finally name="stop"/>
  </configure>
  <configure class="Node" name="top">
    <construct reference="name"/>
    <with name="share" reference="middle"/>
    <with name="own_all"><list><configure class="Node"/><configure class="Node"/></list></with>
    <with name="text"><reference name="middle"><member name="title"/></reference></with>
    <with name="own_tag" value="a tag that each run makes anew"/>
    <call name="start"/>
    <finally name="stop"/>
  </configure>
</bootstrap>
