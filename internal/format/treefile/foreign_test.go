package treefile

import "testing"

var foreignCases = []readCase{
	{name: "Mermaid", content: "graph TD\n a --> r\n", want: `!this is Mermaid`},
	{name: "GML", content: "Creator \"x\"\ngraph\n[\n node\n [\n  id 0\n ]\n]\n", want: `!this is GML`},
	{name: "Pajek", content: "*Vertices 2\n1 \"a\"\n2 \"r\"\n*Arcs\n1 2\n", want: `!Pajek`},
	{name: "PlantUML", content: "@startuml\na -> r\n@enduml\n", want: `!PlantUML`},
	{name: "DIMACS", content: "c a tree\np edge 2 1\ne 1 2\n", want: `!DIMACS`},
	{name: "TGF", content: "1 a\n2 r\n#\n1 2\n", want: `!TGF`},
	{name: "YAML", content: "a: r\nb: r\n", want: `!YAML`, options: joined},
	{name: "nested YAML", content: "tasks:\n  - id: a\n    parent: r\n  - id: r\n", want: `!YAML`},
	{name: "TOML", content: "[tasks.a]\nparent = \"r\"\n", want: `!TOML`},
	{name: "an outline", content: "- r\n  - a\n  - b\n", want: `!an outline`},
	{name: "a drawing", content: "r\n├── a\n└── b\n", want: `!a drawing`},
	{name: "an adjacency matrix", content: "0,1,1\n0,0,0\n0,0,0\n", want: `!adjacency matrix`},
	{name: "MatrixMarket", content: "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1\n", want: `!MatrixMarket`},
	{name: "GEXF", content: "<?xml version=\"1.0\"?>\n<gexf/>\n", want: `!this is GEXF`},
	{name: "other XML", content: "<tree></tree>", want: `!this is XML`},
	{name: "igraph", content: "IGRAPH 3a1b DN-- 2 1 -- \n+ edges (vertex names):\n[1] a->r\n", want: `!igraph`},
	{name: "a matrix of R", content: "     [,1] [,2]\n[1,]    1    3\n[2,]    2    3\n", want: `!as R prints it`},
	{name: "tuples", content: "[(1, 3), (2, 3)]\n", want: `!as Python prints it`},
	{name: "a dict", content: "{'a': 'r', 'r': None}\n", want: `!as Python prints it`},
	{name: "a matrix of NumPy", content: "[[1 3]\n [2 3]]\n", want: `!as Python prints it`},
	{name: "a MAT-file", content: "MATLAB 5.0 MAT-file, Platform", want: `!writematrix`},
	{name: "bzip2", content: "BZh91AY&SY", want: `!bzip2`},
}

func TestOtherFormatsAreNamed(t *testing.T) { runCases(t, foreignCases) }
