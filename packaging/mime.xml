<?xml version="1.0" encoding="UTF-8"?>
<!-- Only formats that hold nothing but networks. Tables, JSON and Graphviz stay with the programs that have them. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-tessera">
    <comment>Tessera exploration</comment>
    <sub-class-of type="application/zip"/>
    <icon name="tessera"/>
    <glob pattern="*.tessera"/>
    <magic priority="70">
      <match type="string" offset="0" value="PK\003\004">
        <match type="string" offset="30" value="mimetypeapplication/x-tessera"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="application/graphml+xml">
    <comment>GraphML network</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.graphml"/>
    <root-XML namespaceURI="http://graphml.graphdrawing.org/xmlns" localName="graphml"/>
  </mime-type>
  <mime-type type="application/gexf+xml">
    <comment>GEXF network</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.gexf"/>
  </mime-type>
  <!-- The Geography Markup Language ends in .gml too; the content decides. -->
  <mime-type type="text/x-graph-gml">
    <comment>GML network</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.gml"/>
    <magic priority="55">
      <match type="string" offset="0" value="graph ["/>
      <match type="string" offset="0" value="graph\n["/>
      <match type="string" offset="0" value="graph\r\n["/>
      <match type="string" offset="0" value="Creator &quot;"/>
    </magic>
  </mime-type>
  <!-- Circuit netlists end in .net, and Datalog in .dl, so these two are known by their content. -->
  <mime-type type="text/x-pajek">
    <comment>Pajek network</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.paj"/>
    <magic>
      <match type="string" offset="0:256" value="*Vertices "/>
      <match type="string" offset="0:256" value="*vertices "/>
    </magic>
  </mime-type>
  <mime-type type="text/x-ucinet-dl">
    <comment>UCINET DL network</comment>
    <sub-class-of type="text/plain"/>
    <magic>
      <match type="string" offset="0" value="DL N" mask="0xdfdfffdf"/>
      <match type="string" offset="0" value="DL\nN" mask="0xdfdfffdf"/>
      <match type="string" offset="0" value="DL\r\nN" mask="0xdfdfffffdf"/>
    </magic>
  </mime-type>
  <mime-type type="text/x-netdraw-vna">
    <comment>NetDraw network</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.vna"/>
  </mime-type>
</mime-info>
