package main

import (
	"testing"

	"github.com/intree/intree/audit"
)

func FuzzNearHeight(f *testing.F) { audit.Fuzz(f, audit.Claim(nearHeight), audit.Options{}) }
