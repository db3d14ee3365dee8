package jsontree

import (
	"encoding/json"
	"iter"
	"strings"

	"github.com/intree/intree/internal/format/treefile/graph"
)

// value is a part of a document. The zero value is one that is absent.
type value struct {
	document *document
	index    int32
}

func (v value) exists() bool { return v.document != nil }

func (v value) span() span { return v.document.spans[v.index] }

func (v value) raw() string {
	if !v.exists() {
		return ""
	}
	return v.document.content[v.span().start:v.span().end]
}

func (v value) isObject() bool { return strings.HasPrefix(v.raw(), "{") }
func (v value) isArray() bool  { return strings.HasPrefix(v.raw(), "[") }
func (v value) isString() bool { return strings.HasPrefix(v.raw(), `"`) }
func (v value) isNull() bool   { return !v.exists() || v.raw() == "null" || v.raw() == "NaN" }

func (v value) isNumber() bool {
	digits := strings.TrimPrefix(v.raw(), "-")
	return digits != "" && '0' <= digits[0] && digits[0] <= '9'
}

func (v value) line() int { return v.document.places.Line(int(v.span().start)) }

func (v value) fail(format string, args ...any) {
	v.document.failAt(int(v.span().start), format, args...)
}

// text returns a value as a name. An array is a Python tuple, and 1.0 is how a
// data frame with gaps writes 1.
func (v value) text() string {
	raw := v.raw()
	switch {
	case v.isNull():
		return ""
	case v.isArray():
		var parts []string
		for part := range v.elements() {
			parts = append(parts, strings.Trim(part.raw(), `"`))
		}
		return "(" + strings.Join(parts, ", ") + ")"
	case !v.isString():
		return strings.TrimSuffix(raw, ".0")
	case !strings.Contains(raw, `\`):
		return raw[1 : len(raw)-1]
	}
	var decoded string
	if err := json.Unmarshal([]byte(raw), &decoded); err != nil {
		v.fail("not JSON: %v", err)
	}
	return decoded
}

// elements yields an array's elements, until the document has a fault.
func (v value) elements() iter.Seq[value] {
	return func(yield func(value) bool) {
		if !v.isArray() {
			return
		}
		for index := v.index + 1; index < v.span().next && v.document.err == nil; index = v.document.spans[index].next {
			if !yield(value{v.document, index}) {
				return
			}
		}
	}
}

func (v value) first() value {
	for element := range v.elements() {
		return element
	}
	return value{}
}

// members yields an object's keys and values.
func (v value) members() iter.Seq2[value, value] {
	return func(yield func(value, value) bool) {
		if !v.isObject() {
			return
		}
		for index := v.index + 1; index < v.span().next; index = v.document.spans[index+1].next {
			if !yield(value{v.document, index}, value{v.document, index + 1}) {
				return
			}
		}
	}
}

// get returns the member with the first of the keys that the object has, in any
// letter case.
func (v value) get(keys ...string) value {
	var found value
	var foundKey string
	rank := len(keys)
	for key, member := range v.members() {
		name := key.text()
		for i, wanted := range keys[:min(rank+1, len(keys))] {
			switch {
			case !strings.EqualFold(name, wanted):
			case i == rank && name == foundKey:
				key.fail("the key %q stands twice in one object", name)
			case i < rank || name == wanted:
				found, foundKey, rank = member, name, i
			}
		}
	}
	return found
}

// list returns the member with a key, which must be an array if it is there.
func (v value) list(keys ...string) value {
	member := v.get(keys...)
	if !member.isNull() && !member.isArray() {
		member.fail("%q must be an array", keys[0])
	}
	return member
}

// lookForWeights marks the graph if the object has a member like a weight.
func (v value) lookForWeights(g *graph.Graph) {
	if g.Weighted {
		return
	}
	for key, member := range v.members() {
		if member.isNumber() && graph.IsWeight(key.text()) {
			g.Weighted = true
		}
	}
}
