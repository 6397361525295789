// Package jsonline writes a struct as a JSON object, followed by keys that are only known at run time.
package jsonline

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"strconv"
)

// Object is reused for one object after another: Start, any further keys, then End.
type Object struct {
	text    bytes.Buffer
	encoder *json.Encoder
	err     error
}

// Start begins an object with the fields of a struct.
func (o *Object) Start(fields any) {
	o.text.Reset()
	o.encode(fields, "}\n")
}

// encode appends a value without the ending that is given.
func (o *Object) encode(value any, ending string) {
	if o.encoder == nil {
		o.encoder = json.NewEncoder(&o.text)
		o.encoder.SetEscapeHTML(false)
	}
	o.err = cmp.Or(o.err, o.encoder.Encode(value))
	if o.err == nil {
		o.text.Truncate(o.text.Len() - len(ending))
	}
}

func (o *Object) key(name string) {
	if !bytes.HasSuffix(o.text.Bytes(), []byte("{")) {
		o.text.WriteByte(',')
	}
	o.encode(name, "\n")
	o.text.WriteByte(':')
}

// String adds a text.
func (o *Object) String(name, value string) {
	o.key(name)
	o.encode(value, "\n")
}

// Int adds a number.
func (o *Object) Int(name string, value int64) {
	o.key(name)
	o.text.Write(strconv.AppendInt(o.text.AvailableBuffer(), value, 10))
}

// Open begins an inner object, which takes the keys until Close.
func (o *Object) Open(name string) {
	o.key(name)
	o.text.WriteByte('{')
}

// Close ends an inner object.
func (o *Object) Close() { o.text.WriteByte('}') }

// End writes the object and a line end. It returns the first error of any object so far.
func (o *Object) End(to io.Writer) error {
	if o.err == nil {
		o.text.WriteString("}\n")
		_, o.err = to.Write(o.text.Bytes())
	}
	return o.err
}
