namespace Simulator.Formats.Tests;

/// <summary>A small file in each format. The networks all have the nodes A, B and C.</summary>
internal static class Samples
{
    public const string Json = """
        {"name": "ring", "wavelengths": 40, "bandSize": 4,
         "nodes": [{"id": "A", "lat": 48.9, "lon": 2.4}, {"id": "B", "switch": "waveband"}, {"id": "C"}],
         "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 410.5, "wavelengths": 8, "risks": ["river", "a;b"]},
                   {"id": "spare", "a": "B", "b": "C", "km": 20}]}
        """;

    public const string Gml = """
        Creator "a tool" # and a comment
        graph [ directed 0 label "R&amp;D"
          node [ id 1 label "A" Longitude 0 Latitude 0 graphics [ x 5 y 5 ] ]
          node [ id 2 label "B" Longitude 1.0 Latitude 0 ]
          node [ id 3 label "C" graphics [ x 9 y 9 ] ]
          edge [ source 1 target 2 ] edge [ source 2 target 1 dist 150 ] edge [ source 2 target 3 ] edge [ source 3 target 3 ]
        ]
        """;

    public const string Distances = """
        km,A,B,C
        A,0,10,
        B,12,0,20.5
        C,,20.5,0
        """;

    public const string Traffic = """
        Gbit/s,A,B,C
        A,0,150,0
        B,0,0,40
        C,300,0,0
        """;

    public const string Edges = """
        # a ring
        3 3
        A B 10
        B C 20.5
        C A 30
        """;

    /// <summary>A line from A over the amplifier at M to B, and on through a joint at J to C.</summary>
    public static (string Name, object?[][] Rows)[] GnpySheets =>
    [
        ("Nodes",
        [
            ["City", "Region", "Latitude", "Longitude", "Type"],
            ["A", "west", 48.0, -3.0, "ROADM"], ["M"], ["B", null, 48.0, -1.0, "ROADM"],
            ["J", null, null, null, "FUSED"], ["C"],
        ]),
        ("Links",
        [
            [null, null, "east", null, "west"],
            ["Node A", "Node Z", "Distance (km)", "Cable id", "Distance (km)", "Cable id"],
            ["A", "M", 60, "duct"], ["m", "B", 70, "duct", 75], ["B", "J", 10], ["J", "C"],
        ]),
        ("Eqpt", [["Node A", "Node Z", "amp type", "delta p", "amp type", "delta p"], ["A", "M", "fused"]]),
        ("Service",
        [
            ["route id", "Source", "Destination", "TRX type", "routing: disjoint from", "routing: path", "path bandwidth"],
            [1, "A", "C", "t", null, "roadm A | roadm B | roadm C", 300],
            [2, "C", "B", "t", 1, null, 100],
        ]),
    ];

    public const string GraphMl = """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
          <key id="k1" for="edge" attr.name="length_km"><default>7</default></key>
          <key id="k2" for="node" attr.name="label"/>
          <graph edgedefault="directed">
            <node id="n0"><data key="k2">A</data></node>
            <node id="box"><graph edgedefault="directed">
              <node id="n1"><data key="k9"><y:ShapeNode><y:NodeLabel>B</y:NodeLabel></y:ShapeNode></data></node>
              <node id="C"/>
              <edge source="n1" target="C" directed="false"/>
            </graph></node>
            <edge source="n0" target="n1"><data key="k1">10</data></edge>
            <edge source="n1" target="n0"><data key="k1">11</data></edge>
          </graph>
        </graphml>
        """;

    public const string NodeLink = """
        {"directed": false, "graph": {"name": "ring"},
         "nodes": [{"id": 7, "name": "A", "pos": [0, 0]}, {"id": "B", "pos": [0, 2]}, {"id": [1, 2], "name": "C"}],
         "links": [{"source": 7, "target": "B"}, {"source": "B", "target": [1, 2], "length": 5}]}
        """;

    public const string Gnpy = """
        {"elements": [
          {"uid": "roadm A", "type": "Roadm"}, {"uid": "trx A", "type": "Transceiver"},
          {"uid": "r2", "type": "Roadm", "metadata": {"location": {"city": "B", "latitude": 0, "longitude": 0}}},
          {"uid": "C", "type": "Transceiver"}, {"uid": "amp", "type": "Edfa"}, {"uid": "joint", "type": "Fused"},
          {"uid": "f1", "type": "Fiber", "params": {"length": 80, "length_units": "km"}},
          {"uid": "f2", "type": "RamanFiber", "params": {"length": 20500, "length_units": "m"}},
          {"uid": "f3", "type": "Fiber", "params": {"length": 100}},
          {"uid": "f4", "type": "Fiber", "params": {"length": 3}}],
         "connections": [
          {"from_node": "trx A", "to_node": "roadm A"}, {"from_node": "roadm A", "to_node": "trx A"},
          {"from_node": "roadm A", "to_node": "f1"}, {"from_node": "f1", "to_node": "amp"}, {"from_node": "amp", "to_node": "joint"},
          {"from_node": "joint", "to_node": "f2"}, {"from_node": "f2", "to_node": "r2"},
          {"from_node": "r2", "to_node": "f3"}, {"from_node": "f3", "to_node": "roadm A"},
          {"from_node": "r2", "to_node": "f4"}, {"from_node": "f4", "to_node": "C"}]}
        """;

    public const string Net2Plan = """
        <network name="ring" version="5">
          <node id="2" name="A" xCoord="1" yCoord="2"/><node id="3" name="B"/><node id="4" name="C"/>
          <layer id="0" name="upper" isDefaultLayer="true"><link id="20" originNodeId="2" destinationNodeId="4" lengthInKm="30"/></layer>
          <layer id="1" name="lower">
            <link id="10" originNodeId="2" destinationNodeId="3" lengthInKm="10"/><link id="11" originNodeId="3" destinationNodeId="4" lengthInKm="20"/>
            <link id="12" originNodeId="3" destinationNodeId="2" lengthInKm="10"/><link id="13" originNodeId="4" destinationNodeId="3" lengthInKm="20"/>
          </layer>
          <srg id="30" links="10 12"/><srg id="31" links="12 13"/>
          <layerCouplingDemand lowerLayerDemandId="9" upperLayerLinkId="20"/>
        </network>
        """;

    public const string SndlibText = """
        ?SNDlib native format; type: network; version: 1.0
        NODES (
          A ( 0 0 ) () ()
          B ( 300 400 )  # in a drawing
          C ( 300 410 )
        )
        LINKS (
          L1 ( A B ) 0 0 0 0 ( 40 1 )
          L2 ( B A ) 0 0 0 0 ( )
          L3 ( B C ) 0 0 0 0 ( )
        )
        DEMANDS (
          D1 ( A C ) 1000 250 UNLIMITED
          D2 ( C A ) 1 0 UNLIMITED
        )
        ADMISSIBLE_PATHS (
          D1 (
            P0 ( L1 L3 )
          )
        )
        """;

    public const string SndlibXml = """
        <network xmlns="http://sndlib.zib.de/network"><networkStructure>
          <nodes coordinatesType="pixel">
            <node id="A"><coordinates><x>0</x><y>0</y></coordinates></node><node id="B"><coordinates><x>3</x><y>4</y></coordinates></node>
            <node id="C"><coordinates><x>3</x><y>6</y></coordinates></node>
          </nodes>
          <links><link id="L1"><source>A</source><target>B</target></link><link id="L2"><source>B</source><target>C</target></link></links>
        </networkStructure>
        <demands><demand id="D1"><source>A</source><target>C</target><demandValue>250000</demandValue></demand></demands></network>
        """;

    public const string SpanTable = "Node A;Node Z;Length (m);SRLG\nA;B;1500,5;duct\nB;C;2 km;duct, bridge\n";

    public const string Plan = """
        {
          "version": 1,
          "objective": "channels",
          "conversion": "none",
          "options": {"algorithm":"tabu","paths":"all","protection":"shared","reach":900,"seed":-3,"settings":{"list":"40"}},
          "bound": 2.5,
          "cost": {"channels":4,"blocked":1},
          "circuits": [
            {"demand":"Köln>B","lightpaths":2,"route":["A-B"],"wavelengths":[0,1],"protection":"shared","backup":{"route":["x"],"wavelengths":[2,3]}},
            {"demand":"d2","lightpaths":1,"setUp":"2030-01-07T08:00:00Z","tearDown":"2030-01-07T09:00:00.250Z","route":["A-B"]}
          ],
          "rejected": [
            {"demand":"d3","reason":"no-route","message":"None."}
          ]
        }

        """;
}
