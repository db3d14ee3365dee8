package predicate

import "github.com/intree/intree/model"

// Read says that the current outcome rests on that many leading slots.
func Read(f *Facts, slots int) { f.slotsRead = max(f.slotsRead, slots) }

// MoveTo changes to an instance of the same tree, which differs only in P2's slots
// after the shared ones. With none shared, it may differ in any profile.
func MoveTo(f *Facts, instance model.Instance, sharedSlots int) {
	f.instance, f.bestErr = instance, nil
	f.best.ForgetBeyond(sharedSlots)
	if f.notes != nil {
		f.notes.MoveTo(instance, sharedSlots)
	}
}

// Notes are answers that the built-in claims share while the tree stays the same.
// Unlike a user's predicate, they see the instance without [Facts.Instance], and so
// must call [Read] for the slots that they look at.
type Notes interface {
	MoveTo(instance model.Instance, sharedSlots int)
}

// NotesOf returns the notes that go with the facts, which it starts on first use.
func NotesOf[T Notes](f *Facts, start func(*Facts) T) T {
	notes, ok := f.notes.(T)
	if !ok {
		notes = start(f)
		notes.MoveTo(f.instance, 0)
		f.notes = notes
	}
	return notes
}

// Remembered is an answer that stays true while its first slots do not change.
type Remembered[T any] struct {
	Value T
	// Slots is 0 while there is no answer.
	Slots int
}

// ForgetBeyond drops the answer if it rests on more than the shared slots.
func (r *Remembered[T]) ForgetBeyond(sharedSlots int) {
	if r.Slots > sharedSlots {
		r.Slots = 0
	}
}
