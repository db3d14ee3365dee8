import Intree.Program.Command

def main (arguments : List String) : IO UInt32 := Intree.Program.run arguments
