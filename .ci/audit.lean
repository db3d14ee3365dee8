import Lean

/-!
Usage: lake env lean --run audit.lean THEOREM... -- MODULE...

Reads the built modules, and fails unless `import Intree` brings in the whole library, each
THEOREM is stated in `Intree.Theorems`, and no declaration of any MODULE rests on an axiom beyond
the three of Lean's logic.
-/

open Lean

def allowed : List Name := [``propext, ``Classical.choice, ``Quot.sound]

def declarationsOf (env : Environment) (module : Name) : Array Name :=
  match env.getModuleIdx? module with
  | some index => env.header.moduleData[index]!.constNames
  | none => #[]

/-- Each other axiom that the declarations reach, with the first declaration to reach it. -/
def axiomFaults (env : Environment) (declarations : Array Name) : Array String := Id.run do
  let mut faults := #[]
  let mut seen : NameHashSet := {}
  for declaration in declarations do
    let mut pending := #[declaration]
    while let some name := pending.back? do
      pending := pending.pop
      if seen.contains name then continue
      seen := seen.insert name
      match env.find? name with
      | none => faults := faults.push s!"{declaration} rests on {name}, which is not declared"
      | some info =>
        if info matches .axiomInfo _ && !allowed.contains name then
          faults := faults.push s!"{declaration} rests on the axiom {name}"
        for used in info.getUsedConstantsAsSet do
          pending := pending.push used
  return faults

def main (arguments : List String) : IO UInt32 := do
  let (theorems, rest) := arguments.span (· != "--")
  let (library, programs) := (rest.tail.map String.toName).partition (`Intree).isPrefixOf
  initSearchPath (← findSysroot)
  let env ← importModules #[{ module := `Intree }] {}

  let mut faults := #[]
  for module in library do
    if (env.getModuleIdx? module).isNone then
      faults := faults.push s!"import Intree does not bring in {module}"
  let stated := declarationsOf env `Intree.Theorems
  for name in theorems.map String.toName do
    unless stated.contains name && env.find? name matches some (.thmInfo _) do
      faults := faults.push s!"{name} is not a theorem of Intree.Theorems"

  let declarations := library.toArray.flatMap (declarationsOf env)
  faults := faults ++ axiomFaults env declarations
  let mut count := declarations.size
  -- Each program has a `main` of its own, so no two can be imported together.
  for module in programs do
    let env ← importModules #[{ module }] {}
    faults := faults ++ axiomFaults env (declarationsOf env module)
    count := count + (declarationsOf env module).size

  faults.forM IO.eprintln
  unless faults.isEmpty do return 1
  IO.println s!"All {count} declarations rest on no axiom beyond {allowed}."
  return 0
