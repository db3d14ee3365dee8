package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
)

// ErrLocked says that someone else holds the lock on a file.
var ErrLocked = errors.New("locked")

// Lock claims the file at path, which need not exist, until unlock is called or the
// process ends. [Write] replaces a file, so the lock is on a hidden one beside it. On
// a file system without locks it claims nothing.
func Lock(path string) (unlock func(), err error) {
	folder, name := filepath.Split(followLinks(path))
	for {
		lock := flock.New(folder+"."+name+".lock", flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
		locked, err := lock.TryLock()
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathError.Err
		}
		switch {
		case errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.ENOLCK):
			return func() { _ = os.Remove(lock.Path()) }, nil
		case err != nil:
			return nil, fmt.Errorf("cannot write %s: %w", path, err)
		case !locked:
			return nil, ErrLocked
		case !removed(lock):
			return func() {
				_ = os.Remove(lock.Path())
				_ = lock.Unlock()
			}, nil
		}
		_ = lock.Unlock()
	}
}

// removed reports whether the last holder removed the lock's file after we opened it.
func removed(lock *flock.Flock) bool {
	held, err := lock.Stat()
	if err != nil {
		return false
	}
	named, err := os.Stat(lock.Path())
	return errors.Is(err, fs.ErrNotExist) || err == nil && !os.SameFile(held, named)
}
