import Intree.Problem
