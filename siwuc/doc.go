// Package siwuc holds the algorithms of Ben Abdellafou, Zidi and Ghaban,
// "Scheduling Intrees with Unavailability Constraints on Two Parallel Machines"
// (Symmetry 18(1), 103, 2026): SIwUC, and the CBoS, ACBoS and capacity bound
// that the paper recalls.
//
// SIwUC has two steps. Algorithm 4 computes the share, the paper's R: how many
// tasks P2 should run beside P1. Step 2 chooses those tasks. The paper gives it
// only as a flowchart, so ours is a reconstruction; docs/reconstruction.md lists
// each decision.
//
// The schedules are valid, but not always optimal. Package oracle has the optima.
package siwuc
