package treefile

import (
	"testing"
)

var jsonCases = []readCase{
	{name: "our own", content: `{"format":"intree","version":1,"tasks":[{"name":"a","successor":"r"},{"name":"r"}]}`, want: `r(a)`},
	{name: "a newer version", content: `{"format":"intree","version":2,"tree":[]}`, want: `!version 2 of the form, from a newer intree`},
	{name: "a misspelt key", content: `{"format":"intree","version":1,"dealy":0,"tasks":[{"name":"r"}]}`, want: `!unknown key "dealy"`},
	{name: "an unknown successor", content: `{"format":"intree","version":1,"tasks":[{"name":"a","successor":"z"}]}`, want: `!no task is named "z"`},
	{name: "a repeated name", content: `{"format":"intree","version":1,"tasks":[{"name":"a"},{"name":"a"}]}`, want: `!two tasks are named "a"`},
	{name: "a bad profile", content: `{"format":"intree","version":1,"profiles":["","012"],"tasks":[{"name":"a"}]}`, want: `!P2: character 3`},
	{name: "down for ever", content: `{"format":"intree","version":1,"profiles":["(0)"],"tasks":[{"name":"a"}]}`, want: `!down for ever`},
	{name: "a bad delay", content: `{"format":"intree","version":1,"delay":2,"tasks":[{"name":"a"}]}`, want: `!the delay is 2`},
	{name: "links", content: `{"directed":true,"nodes":[{"id":"a"},{"id":7}],"links":[{"source":"a","target":7}]}`, want: `7(a)`},
	{name: "edges", content: `{"nodes":[{"id":2},{"id":1}],"edges":[{"from":1,"to":2,"weight":3}]}`, want: `2(1)`, note: weights},
	{name: "links by position", content: `{"nodes":[{"name":"r"},{"name":"a"},{"name":"a"}],"links":[{"source":1,"target":0},{"source":2,"target":0}]}`, want: `r(a a#3)`},
	{name: "positions beside ids", content: `{"nodes":[{"id":"r"},{"id":"a"}],"links":[{"source":1,"target":0}]}`, want: `r(a)`, note: `positions`},
	{name: "ids before positions", content: `{"nodes":[{"id":1},{"id":0}],"links":[{"source":1,"target":0}]}`, want: `0(1)`},
	{name: "links by name", content: `{"nodes":[{"id":1,"name":"r"},{"id":2,"name":"a"}],"links":[{"source":"a","target":"r"}]}`, want: `1(2)`},
	{name: "nodes in links", content: `{"nodes":[{"id":"r"},{"id":"a"}],"links":[{"source":{"id":"a","x":1},"target":{"id":"r"}}]}`, want: `r(a)`},
	{name: "tuples", content: `{"nodes":[{"id":[0,1]},{"id":[0,0]}],"links":[{"source":[0, 1],"target":[0,0]}]}`, want: `(0, 0)((0, 1))`},
	{name: "no nodes", content: `{"edges":[["a","r"],["b","r"]]}`, want: `r(a b)`},
	{name: "a list of edges", content: `[{"source":"a","target":"r"}]`, want: `r(a)`},
	{name: "Cytoscape", content: `{"data":[],"elements":{"nodes":[{"data":{"id":"a"}},{"data":{"id":"r"}}],"edges":[{"data":{"id":"e","source":"a","target":"r"}}]}}`, want: `r(a)`},
	{name: "JSON Graph Format", content: `{"graph":{"nodes":{"a":{},"r":{}},"edges":[{"source":"a","target":"r"}]}}`, want: `r(a)`},
	{name: "undirected", content: `{"directed":false,"nodes":[{"id":"a"},{"id":"r"}],"links":[{"source":"a","target":"r"}]}`, want: `!--root`},
	{name: "a lone node", content: `{"nodes":[{"id":"a"},{"id":"r"},{"id":"x"}],"links":[{"source":"a","target":"r"}]}`, want: `!2 roots`},
	{name: "an unknown end", content: "{\"nodes\":[{\"id\":\"a\"}],\n\"links\":[{\"source\":\"a\",\"target\":\"z\"}]}", want: `!line 2, column 33: no node has the id "z"`},
	{name: "a repeated id", content: `{"nodes":[{"id":"a"},{"id":"a"}],"links":[]}`, want: `!ambiguous`},
	{name: "half a link", content: `{"links":[{"source":"a"}]}`, want: `!needs a "source" and a "target"`},
	{name: "nested", content: `{"children":[{"name":"a\u00e9","size":3},{"name":"b","children":null},{"id":4,"children":["c",null]}],"Name":"r"}`, want: `r(4(c) aé b)`, note: weights},
	{name: "nested, unnamed and repeated", content: `[{"children":[{"name":"a","parent":"x"},{"name":"a","_children":[{}]}]}]`, want: `#1(a a#3(#4))`},
	{name: "nested in a wrapper", content: "// exported\n{\"version\":\"v2\",\"tree\":{\"name\":\"r\",\"children\":[{\"data\":{\"name\":\"a\"},\"x\":NaN}]}}", want: `r(a)`},
	{name: "a nested forest", content: `[{"name":"a","children":[{"name":"b"}]},{"name":"c"}]`, want: `root(a(b) c)`, options: joined},
	{name: "children that are no list", content: `{"name":"r","children":{"a":{}}}`, want: `!"children" must be an array`},
	{name: "children twice", content: `{"children":[{}],"children":[]}`, want: `!stands twice`},
	{name: "children beside edges", content: `{"children":[{"id":"a"}],"edges":[{"source":"a","target":"b"}]}`, want: `!both edges and`},
	{name: "records", content: `[{"id":1,"name":"r"},{"id":2,"name":"a","parent":1.0}]`, want: `1(2)`},
	{name: "records by name", content: `[{"id":1,"name":"r","parent":null},{"id":2,"name":"a","parent":"r"}]`, want: `r(a)`},
	{name: "WfFormat 1.5", content: `{"workflow":{"specification":{"tasks":[{"name":"x","id":"a","children":["r"]},{"name":"x","id":"b"},{"name":"y","id":"r","parents":["a","b"]}]},"execution":{"tasks":[{"id":"a","runtimeInSeconds":3}]}}}`, want: `r(a b)`, note: weights},
	{name: "WfFormat 1.3", content: `{"workflow":{"tasks":[{"name":"a","id":"ID1","parents":[]},{"name":"b","id":"ID2"},{"name":"r","id":"ID3","parents":["a","ID2"]}]}}`, want: `r(a b)`},
	{name: "WfFormat 1.0", content: `{"workflow":{"jobs":[{"name":"a","runtime":1},{"name":"r","parents":["a"]}]}}`, want: `r(a)`, note: weights},
	{name: "an unknown parent", content: `{"workflow":{"jobs":[{"name":"r","parents":["z"]}]}}`, want: `!named "z"`},
	{name: "a value a line", content: "{\"name\":\"a\",\"children\":[]}\n{\"name\":\"b\"\n{\"name\":\"c\",\"children\":[]}\n", want: `a | !line 2, column 12: not JSON | c`},
	{name: "other JSON", content: `{"name":"package","version":"1.0"}`, want: `!holds no tree`},
	{name: "cut short", content: "{\"children\":[\n{\"name\":\"a\"},", want: `!line 2, column 14: not JSON: expected a value, found the end`},
	{name: "a trailing comma", content: `{"children":[],}`, want: `!expected a key`},
	{name: "a bad escape", content: `{"name":"\x","children":[]}`, want: `!bad escape`},
}

func TestJSON(t *testing.T) { runCases(t, jsonCases) }
