package claims

// knownToVersion1 is part of the first version of a campaign's state: the claims that
// existed then, which its files do not list. It never changes.
var knownToVersion1 = []string{
	"theorem1/strict", "theorem1/weak", "theorem2/strict", "theorem2/weak", "c1/strict", "c1/weak", "c2",
	"lemma1/printed", "lemma1/repaired", "lemma2/strict", "lemma2/weak", "lemma3/printed", "lemma3/repaired",
	"lemma4/printed", "lemma4/repaired", "lemma5/printed", "lemma5/repaired", "optimality/printed", "optimality/repaired",
	"complexity", "cbos", "acbos-r/every", "acbos-r/some", "bound",
}
