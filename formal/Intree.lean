import Intree.Problem
import Intree.Paper
import Intree.Theorems
import Intree.Examples
import Intree.Program.Command
