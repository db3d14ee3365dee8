// Package corpus supplies instances: stored examples and counterexamples
// ([Entries]), every instance of a size ([Instances]), seeded families
// ([Generate]), and a gopter generator ([Gen]). [Shrink] makes a failing
// instance small.
//
// A [Problem] widens or narrows the paper's problem for all of the generators.
package corpus
