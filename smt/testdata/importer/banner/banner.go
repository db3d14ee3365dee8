// Package banner does in its init what a copy of the program must survive.
package banner

import (
	"flag"
	"fmt"
	"log"
	"os"
	"time"
)

func init() {
	flag.Parse()
	fmt.Print("hello\nand no line end")
	log.Print("starting")
	if file, err := os.OpenFile(os.Getenv("STARTS"), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o644); err == nil {
		fmt.Fprint(file, "x")
	}
	go func() {
		for range time.Tick(time.Millisecond) {
			log.Print("still here")
		}
	}()
}
