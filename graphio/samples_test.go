package graphio_test

import (
	"strings"

	"github.com/graph-genus/genus/graphio"
)

// A sample is a good file, with its format and the sketches of its graphs.
type sample struct {
	name   string
	format graphio.Format
	input  string
	want   string
}

const (
	k4From0  = "4: 0-1 0-2 0-3 1-2 1-3 2-3"
	k4From1  = "4: 1-2 1-3 1-4 2-3 2-4 3-4"
	triangle = "3: 1-2 1-3 2-3"
	letters  = "3: a-b a-c b-c"
	cities   = "3: Genève-New York Genève-São Paulo New York-São Paulo"

	k4Multicode = "\x04\x02\x03\x04\x00\x03\x04\x00\x04\x00"
	k4Planar    = "\x04\x02\x03\x04\x00\x01\x04\x03\x00\x01\x02\x04\x00\x01\x03\x02\x00"
)

var textSamples = []sample{
	{"graph6", graphio.Graph6, "DQc\nC~\n?\n@\n", "5: 0-2 0-4 1-3 3-4 | " + k4From0 + " | 0: | 1:"},
	{"graph6 with a header", graphio.Graph6, ">>graph6<<C~\nA_\n", k4From0 + " | 2: 0-1"},
	{"sparse6", graphio.Sparse6, ":Fa@x^\n:Ab\n", "7: 0-1 0-2 1-2 5-6 | 2: 0-1 0-1"},
	{"sparse6 with long padding", graphio.Sparse6, ":Fa@x^~~~\n", "7: 0-1 0-2 1-2 5-6"},
	{"incremental sparse6", graphio.Sparse6, ":Bd\n;n\n;f\n", "3: 0-1 1-2 | 3: 0-1 1-1 1-2 | 3: 1-1 1-2"},
	{"digraph6", graphio.Digraph6, ">>digraph6<<&DI?AO?\n&AW\n", "5: 0-2 0-4 1-3 3-4 | 2: 0-1"},

	{"edge list", graphio.EdgeList, "1 2\n2 3\n3 1\n", triangle},
	{"one edge", graphio.EdgeList, "0 1\n", "2: 0-1"},
	{"gaps", graphio.EdgeList, "10 200\n200 30000000000\n", "3: 10-200 200-30000000000"},
	{"SNAP", graphio.EdgeList, "# Nodes: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t1\n2\t3\n3\t2\n1\t3\n3\t1\n", triangle},
	{"loops and parallel edges", graphio.EdgeList, "a b\na b\nb a\nb b\n", "2: a-b a-b b-b"},
	{"networkx data", graphio.EdgeList, "a b {}\nb c {'weight': 2, 'color': 'red'}\nc a {'weight': 1}\n", letters},
	{"networkx weights", graphio.EdgeList, "a b {'weight': 1}\nb c {'weight': 2}\nc a {'weight': 1}\n", letters},
	{"commas in subscripts", graphio.EdgeList, "x_1 y_{1,1}\nx_1 y_{1,2}\n", "3: x_1-y_{1,1} x_1-y_{1,2}"},
	{"commas in indices", graphio.EdgeList, "a[0,0] a[0,1]\na[0,1] a[1,1]\n", "3: a[0,0]-a[0,1] a[0,1]-a[1,1]"},
	{"networkx tuples", graphio.EdgeList, "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "3: (0, 0)-(0, 1) (0, 1)-(1, 1)"},
	{"weights", graphio.EdgeList, "1 2 0.5\n2 3 1e3\n3 1 -2\n", triangle},
	{"unit weights", graphio.EdgeList, "0 1 1\n0 2 1\n0 3 1\n1 2 1\n1 3 1\n2 3 1\n", k4From0},
	{"decimal commas", graphio.EdgeList, "a b 0,5\nb c 1,5\nc a 2,5\n", letters},
	{"numpy", graphio.EdgeList, "1.0e+00 2.0e+00\n2 3.0\n3 1\n", triangle},
	{"arrows and remarks", graphio.EdgeList, "a -> b # first\nb -- c\nc a\n", letters},
	{"colons in names", graphio.EdgeList, "GO:1 GO:2\nGO:2 GO:3\n", "3: GO:1-GO:2 GO:2-GO:3"},
	{"CSV", graphio.EdgeList, "source,target,weight\na,b,1\nb,c,2\nc,a,3\n", letters},
	{"CSV without a header", graphio.EdgeList, "a, b\nb, c\nc, a\n", letters},
	{"columns by name", graphio.EdgeList, "Id,Target,Label,Source\n1,a,x,b\n2,b,\"two\nlines\",c\n3,c,,a\n", letters},
	{"pandas index", graphio.EdgeList, ",p,q\n0,a,b\n1,b,c\n2,c,a\n", letters},
	{"header above numbers", graphio.EdgeList, "u v\n1 2\n2 3\n3 1\n", triangle},
	{"header above weights", graphio.EdgeList, "a,b,cost\na,b,1\nb,c,2\nc,a,3\n", letters},
	{"usual column names", graphio.EdgeList, "node1,node2\na,b\nb,c\nc,a\n", letters},
	{"title", graphio.EdgeList, "Roads, as of May\nfrom;to\na;b\nb;c\n;\nc;a\n", letters},
	{"title above numbers", graphio.EdgeList, "My small graph\nu v\n1 2\n2 3\n3 1\n", triangle},
	{"title and any header", graphio.EdgeList, "Friends,\nwho,whom\na,b\nb,c\nc,a\n", letters},
	{"TSV", graphio.EdgeList, "New York\tGenève\nGenève\tSão Paulo\nSão Paulo\tNew York\n", cities},
	{"quotes", graphio.EdgeList, "\"New York\" Genève\nGenève 'São Paulo'\n\"São Paulo\" \"New York\"\n", cities},
	{"delimiters in quotes", graphio.EdgeList, "\"a,\"\"1\"\"\",b\nb,\"#c\"\n", "3: #c-b a,\"1\"-b"},
	{"no-break space", graphio.EdgeList, "a b,c\nc,a\u00a0b\n", "2: a b-c"},
	{"first edge apart, with a weight", graphio.EdgeList, "x y 1\na b 2\nb c 3\n", "5: a-b b-c x-y"},
	{"empty first column", graphio.EdgeList, ",1,2\n,2,3\n,3,1\n", triangle},
	{"aligned with tabs", graphio.EdgeList, "1\t\t2\n2\t\t3\n3\t\t1\n", triangle},
	{"closing semicolons", graphio.EdgeList, "1 2;\n2 3;\n3 1;\n", triangle},
	{"tabs and spaces mixed", graphio.EdgeList, "1 2\n2\t3\n3\t1\n", triangle},
	{"first edge apart in a matching", graphio.EdgeList, "a b\nc d\n", "4: a-b c-d"},
	{"counts above weights", graphio.EdgeListCounts, "4 3\n1 2 9\n2 3 9\n3 1 9\n", "4: 1-2 1-3 2-3"},

	{"adjacency lists", graphio.AdjacencyList, "1: 2 3\n2: 1 3\n3: 1 2\n\n1:\n2: 3\n3: 2\n", triangle + " | 3: 2-3"},
	{"invariants", graphio.AdjacencyList, "1: 2\n2: 1\n\nGenus: 0\nClaw-Free: Yes\n\n\n1:\n\nGirth: infinity\n", "2: 1-2 | 1:"},
	{"showg", graphio.AdjacencyList, "Graph 1, order 2.\n  0 : 1;\n  1 : 0;\n\nGraph 2, order 1.\n  0 : ;\n", "2: 0-1 | 1:"},
	{"lists under a title", graphio.AdjacencyList, "Graph 1:\n1: 2 3\n2: 1 3\n3: 1 2\n", triangle},
	{"fractions in invariants", graphio.AdjacencyList, "1: 2\n2: 1\n\nDensity: 1/1\n", "2: 1-2"},
	{"named lists", graphio.AdjacencyList, "a: b, c\nb: c\nc:\n", letters},
	{"networkx adjlist", graphio.AdjacencyList, "# GMT\n0 1 2 3\n1 2 3\n2 3\n3\n", k4From0},
	{"matrices", graphio.AdjacencyMatrix, "0 1 1\n1 0 0\n1 0 0\n\n0\n\n0 1\n1 0\n", "3: 0-1 0-2 | 1: | 2: 0-1"},
	{"small matrices first", graphio.AdjacencyMatrix, "0\n\n0 0\n0 0\n", "1: | 2:"},
	{"packed matrix", graphio.AdjacencyMatrix, "0111\n1011\n1101\n1110\n", k4From0},
	{"triangular matrix", graphio.AdjacencyMatrix, "0,1,1,1\n0,0,1,1\n0,0,0,1\n0,0,0,0\n", k4From0},
	{"weighted matrix", graphio.AdjacencyMatrix, "0 2 3 4\n2 0 5 6\n3 5 0 7\n4 6 7 0\n", k4From0},
	{"labelled matrix", graphio.AdjacencyMatrix, ",a,b,c\na,0,2,1\nb,2,0,1\nc,1,1,0\n", letters},
	{"matrix labelled by numbers", graphio.AdjacencyMatrix, "\t1\t2\t3\n1\t0\t1\t1\n2\t1\t0\t1\n3\t1\t1\t0\n", triangle},
	{"matrix under names", graphio.AdjacencyMatrix, "a b c\n0 1 1\n1 0 1\n1 1 0\n", letters},
	{"PAGE under a title", graphio.PAGE, "A title\n4 6\n1 2 3\n0 2 3\n0 1 3\n0 1 2\n", k4From0},
	{"PAGE from 0", graphio.PAGE, "4 6\n1 2 3\n0 2 3\n0 1 3\n0 1 2\n", k4From0},
	{"PAGE from 1, padded", graphio.PAGE, "4 2\n65535 65535\n3 65535\n2 4\n3 65535\n", "4: 2-3 3-4"},

	{"DIMACS", graphio.DIMACS, "c small\np edge 4 3\ne 1 2\ne 2 3\ne 3 1\n", "4: 1-2 1-3 2-3"},
	{"DIMACS both ways, twice", graphio.DIMACS, "p col 2 2\ne 1 2\ne 2 1\np edge 2 1\ne 1 2\ne 2 1\n", "2: 1-2 | 2: 1-2"},
	{"Matrix Market", graphio.MatrixMarket, "%%MatrixMarket matrix coordinate real general\n% x\n3 3 5\n1 1 2\n1 2 1\n2 1 1\n3 1 .5\n3 2 1\n", triangle},
	{"dense Matrix Market", graphio.MatrixMarket, "%%MatrixMarket matrix array real symmetric\n3 3\n1\n2\n0\n0\n1\n0\n", "3: 1-2 2-3"},
	{"GML", graphio.GML, "Creator \"x\"\ngraph\n[\n # remark\n edge [ source 1 target 2 graphics [ id 7 ] ]\n node [ id 1 label \"Genève\" ]\n node [ id 2 label \"a &amp; b\" ]\n]\ngraph [ directed 1 node [ id 5 ] node [ id 6 ] edge [ source 5 target 6 ] edge [ source 6 target 5 ] ]\n", "2: Genève-a & b | 2: 5-6"},
	{"GraphML", graphio.GraphML, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml>\n<graph>\n<edge source=\"é\" target=\"b\"/>\n<node id=\"é\"><data><node id=\"no\"/></data></node>\n<node id=\"g\"><graph><node id=\"b\"/></graph></node>\n</graph>\n<graph><node id=\"x\"/></graph>\n</graphml>\n", "3: b-é | 1:"},
	{"DOT", graphio.DOT, "/** two **/\ngraph g {\n a; b; \"c\" [label=<<b>x</b>>]\n a -- {b c} // both known\n b:n -- c\n}\nstrict digraph { 1 -> 2 -> 3 -> 1; 1 -> 2 }\n", letters + " | " + triangle},
	{"DOT names", graphio.DOT, "digraph {\n\"New York\" -> Genève -> \"São Paulo\" -> \"New York\" -> \"São Paulo\"\n}\n", cities},
	{"DOT subgraph names are local", graphio.DOT, "graph { subgraph p { subgraph s {a} } subgraph q { subgraph s {b} -- c } }\n", "3: b-c"},
	{"DOT keywords in any case", graphio.DOT, "GRAPH { nODE [shape=box] Edge [] rankdir=LR; a -- SubGraph {b} }\n", "2: a-b"},
	{"DOT keys", graphio.DOT, "graph { a -- b [key=1]; b -- a [w=2, key=\"1\"]; a -- b [key=2] }\n", "2: a-b a-b"},
	{"DOT node lists", graphio.DOT, "graph { a, b [color=red]; a, b -- c; a -- b }\n", letters},
	{"DOT joined strings", graphio.DOT, "graph { \"a\" + \"b\" -- -1.5 [label=\"x\" + \"y\"]; ab -- .5 }\n", "3: -1.5-ab .5-ab"},
	{"GraphML edges with their own direction", graphio.GraphML, "<graphml><graph edgedefault='directed'><node id='a'/><node id='b'/><node id='c'/>\n<edge source='a' target='b' directed='false'/><edge source='b' target='a' directed='false'/><edge source='a' target='c'/><edge source='c' target='a'/></graph></graphml>\n", "3: a-b a-b a-c"},
	{"GraphML 1.1 with foreign elements", graphio.GraphML, "<?xml version='1.1'?>\n<graphml xmlns='http://graphml.graphdrawing.org/xmlns' xmlns:v='urn:v'><v:graph/><graph><node id='a'/><v:node id='b'><node id='c'/></v:node></graph></graphml>\n", "1:"},
	{"GML with escaped quotes", graphio.GML, "graph [ node [ id 1 label \"a\\\" b\" ] node [ id 2 label \"c\\\" d\" ] edge [ source 1 target 2 ] ]\n", "2: a\" b-c\" d"},
	{"GML string that ends in a backslash", graphio.GML, "graph [ node [ id 1 label \"C:\\\" ] node [ id 2 label \"D:\\\" ] edge [ source 1 target 2 ] ]\n", "2: C:\\-D:\\"},
	{"GML ids are integers, and optional", graphio.GML, "graph [ node [ id 01 ] node [ ] node [ id +2 ] node [ ] edge [ source 1 target 002 ] ]\n", "4: 1-2"},
	{"DOT subgraph opened again", graphio.DOT, "graph { subgraph s {a} c -- subgraph s {b b} }\n", "3: a-c b-c"},

	{"graph6 with names", graphio.Graph6, "C~ K4\nA_\tan edge\n:An,7\n", k4From0 + " | 2: 0-1 | 2: 0-1"},
	{"edges between words that are graph6", graphio.EdgeList, "Houston Cu\nCu Greece\n", "3: Cu-Greece Cu-Houston"},
	{"edge that is like a PACE header", graphio.EdgeList, "p q 1 2\nq r 3 4\n", "3: p-q q-r"},
	{"title in brackets", graphio.EdgeList, "(draft)\n1 2\n2 3\n3 1\n", triangle},
	{"upper triangles", graphio.UpperTriangle, "4 110001\n1\n3 001\n", "4: 0-1 0-2 2-3 | 1: | 3: 1-2"},
	{"plantri -a", graphio.PlantriASCII, "4 bcd,adc,abd,acb\n2 bb,aa\n", k4From0 + " | 2: 0-1 0-1"},
	{"listg -e", graphio.Listg, "Graph 1, order 3.\n3 2\n0 1  1 2\n\nGraph 2, order 0.\n0 0\n", "3: 0-1 1-2 | 0:"},
	{"listg -eq", graphio.Listg, "2 0\n\n4 3\n0 1  0 2\n2 3\n3 3\n1 2  1 3  2 3\n", "2: | 4: 0-1 0-2 2-3 | " + triangle},
	{"listg -q", graphio.AdjacencyList, "3\n  0 : 1\n  2;\n  1 : 0;\n  2 : 0;\n\n1\n  0 : ;\n", "3: 0-1 0-2 | 1:"},
	{"listg -aq", graphio.AdjacencyMatrix, "1\n0\n\n2\n01\n10\n\n3\n011\n100\n100\n", "1: | 2: 0-1 | 3: 0-1 0-2"},
	{"listg -a", graphio.AdjacencyMatrix, "Graph 1, order 0.\n\nGraph 2, order 2.\n01\n10\n\nGraph 3, order 0.\n", "0: | 2: 0-1 | 0:"},
	{"planarity suite", graphio.AdjacencyList, "N=3\n1: 2 0\n2: 1 0\n3: 0\n", "3: 1-2"},
	{"invariants of the null graph", graphio.AdjacencyList, "Genus: 0\nNumber of Vertices: 0\n\n1: 2\n2: 1\n\nGenus: 0\nNumber of Vertices: 2\n\nGenus: 0\nNumber of Vertices: 0\n\n1:\n", "0: | 2: 1-2 | 0: | 1:"},
	{"METIS", graphio.METIS, "% weights on both\n4 2 11\n5 2 7\n5 1 7 3 8\n5 2 8\n5\n", "4: 1-2 2-3"},
	{"PACE", graphio.DIMACS, "c two sides\np ocr 2 1 2\n1 3\n2 3\n", "3: 1-3 2-3"},
	{"Pajek", graphio.Pajek, "*Network one\n*Vertices 3\n1 \"New York\" 0.1 0.2\n2 Genève\n3 \"São Paulo\"\n*Arcs :1 \"x\"\n1 2 1\n2 1 1\n*Edgeslist\n3 1 2\n*Network two\n*Vertices 3 1\n*Matrix\n1 2\n", cities + " | 3: 1-2 1-3"},
	{"OFF", graphio.OFF, "COFF\n# a tetrahedron\n4 4 6\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 1 2 255 0 0\n3 0 3 1\n3 1 3 2\n3 2 3 0\n", k4From0},
	{"OBJ", graphio.OBJ, "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvn 0 0 1\nf 1/1/1 2//1 3 4\nl -1 -3\nl 1 3 # last\n", k4From1},
	{"node-link", graphio.NodeLink, "{\"nodes\": [{\"id\": \"é\"}, {\"id\": [0, 1]}],\n \"links\": [{\"source\": \"é\", \"target\": [0,1]}, {\"source\": [0,1], \"target\": \"é\"}]}\n", "2: [0,1]-é"},
	{"Python", graphio.Literal, "[(1, 2), (2, 3, None),\n (3, 1, {'w': 2})]\n{'a': ['b', 'c'], 'b': ['c']}\n[((0,0), (0, 1))]\n", triangle + " | " + letters + " | 2: (0, 0)-(0, 1)"},
	{"Sage matrices", graphio.Literal, "[0 1]\n[1 0]\n\n[0 0 1]\n[0 0 0]\n[1 0 0]\n", "2: 0-1 | 3: 0-2"},
	{"Mathematica", graphio.Literal, "Graph[{1, 2, 3, 4}, {1 \\[UndirectedEdge] 2, 2 -> 3}]\n{1 -> {2, 3}, 2 -> {3}}\n", "4: 1-2 2-3 | " + triangle},

	{"faces", graphio.Faces, "0 1 2\n0 1 3\n0 2 3\n1 2 3\n\n\"a b\" c d c\n", k4From0 + " | 3: a b-c c-d"},
	{"Lutz", graphio.Literal, "manifold_2_4_1=[[1,2,3],[1,2,4],\n  [1,3,4],[2,3,4]]\n", k4From1},
	{"Sage's graph6", graphio.Literal, "G = Graph(\"C~\")\nGraph('C\\\\')\n", k4From0 + " | 4: 0-2 0-3 1-2 2-3"},
	{"polynomials", graphio.Literal, "[(x + 1, 2*x), (2*x, -x^2 - 1), (1, x + 1)]\n", "4: -x^2 - 1-2*x 1-x + 1 2*x-x + 1"},
	{"OBJ with textures first", graphio.OBJ, "maplib a\nusemap b\n" + strings.Repeat("vt 0,5 0,5\n", 30) + "v 0,5 0 0\nv 1 0 0\nv 0 1 0\nf 1 \\\n 2 \\\n 3\n", triangle},
	{"OFF with broken faces", graphio.OFF, "OFF\n4 2 0# sizes\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n4\n0 1\n2 3# one\n4 0 2 1\n3 255 0 0\n", k4From0},
	{"a star with weights", graphio.EdgeList, "hub,leaf,cost\n0,1,2\n0,2,3\n0,3,1\n", "4: 0-1 0-2 0-3"},
	{"two sides with labels", graphio.EdgeList, "ann tea likes\nann gin hates\nbob tea hates\nbob rum likes\n", "5: ann-gin ann-tea bob-rum bob-tea"},
	{"weights that name the hub", graphio.EdgeList, "2 1 1\n1 3 1\n", "3: 1-2 1-3"},

	{"text", graphio.Text, "embedding: graph 1, vertices 3, edges 3, faces 2, genus 0\n\"New York\": Genève \"São Paulo\"\nGenève: \"New York\" \"São Paulo\"\n\"São Paulo\": Genève \"New York\"\n\nembedding: graph 2, vertices 2, edges 1\n0: 0/0 0/0\n1:\n\n", cities + " | 2: 0-0"},
	{"text with signs", graphio.Text, "embedding: vertices 3, crosscaps 1\na: b/- c\nb: \"a\"/- c\nc: a b\n\nembedding:\n0: 0/0/- 0/1 0/0/- 0/1\n", letters + " | 1: 0-0 0-0"},
	{"JSON with signs", graphio.JSON, "{\"surface\":\"any\",\"rotation\":[[1],[0]],\"signs\":[[-1],[-1.0]]}\n{\"rotation\":[[0,0,0,0]],\"edge_numbers\":[[0,1,0,1]],\"signs\":[[1,-1,1,-1]]}\n{\"rotation\":[[]],\"signs\":null}\n", "2: 0-1 | 1: 0-0 0-0 | 1:"},
	{"node-link with signs of its own", graphio.NodeLink, "{\"signs\": \"none\", \"nodes\": [{\"id\": 1}], \"links\": []}\n", "1:"},
	{"JSON", graphio.JSON, "{\"index\":1,\"genus\":null,\"rotation\":[[1],[0]],\"names\":[\"é\",\"b\"]}\n{\n  \"rotation\": [\n    [0, 0]\n  ],\n  \"edge_numbers\": [[0, 0]]\n}\n", "2: b-é | 1: 0-0"},
}

var binarySamples = []sample{
	{"multicode", graphio.Multicode, k4Multicode + "\x01" + k4Multicode, k4From0 + " | 1: | " + k4From0},
	{"multicode with a header", graphio.Multicode, ">>multi_code<<" + k4Multicode, k4From0},
	{"multicode of a star", graphio.Multicode, "\x03\x03\x00\x03\x00\x02\x02\x00", "3: 0-2 1-2 | 2: 0-1"},
	{"multicode of one vertex", graphio.Multicode, "\x01", "1:"},
	{"multicode that starts with a line feed", graphio.Multicode, "\x0a\x0a\x09\x00\x00\x00\x00\x00\x00\x00\x00\x00", "10: 0-8 0-9"},
	{"wide multicode", graphio.Multicode, "\x00\x03\x00\x02\x00\x00\x00\x03\x00\x00\x00", "3: 0-1 1-2"},
	{"big-endian multicode", graphio.Multicode, ">>multi_code be<<\x00\x00\x02\x00\x02\x00\x00", "2: 0-1"},
	{"planar_code", graphio.PlanarCode, k4Planar + k4Planar, k4From0 + " | " + k4From0},
	{"planar_code with a header", graphio.PlanarCode, ">>planar_code<<" + k4Planar, k4From0},
	{"planar_code of small graphs", graphio.PlanarCode, "\x01\x00\x02\x02\x00\x01\x00", "1: | 2: 0-1"},
	{"little-endian planar_code", graphio.PlanarCode, ">>planar_code<<\x00\x02\x00\x02\x00\x00\x00\x01\x00\x00\x00", "2: 0-1"},
	{"big-endian planar_code", graphio.PlanarCode, ">>planar_code<<\x00\x00\x02\x00\x02\x00\x00\x00\x01\x00\x00", "2: 0-1"},
	{"planar_code with parallel edges", graphio.PlanarCode, ">>planar_code<<\x02\x02\x02\x02\x00\x01\x01\x01\x00", "2: 0-1 0-1 0-1"},
	{"edge_code", graphio.EdgeCode, ">>edge_code<<\x06\x00\x01\x01\xff\x00\xff\x00\x12\x05\x00\x00\xff\x00\x00", "3: 0-0 0-1 | 2: 0-1"},
}
