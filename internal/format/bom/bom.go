// Package bom strips the byte-order mark that Windows programs put before UTF-8.
package bom

// Mark is the byte-order mark.
const Mark = "\ufeff"

// Strip returns text without the marks at its start.
func Strip[Text string | []byte](text Text) Text {
	for len(text) >= len(Mark) && string(text[:len(Mark)]) == Mark {
		text = text[len(Mark):]
	}
	return text
}
