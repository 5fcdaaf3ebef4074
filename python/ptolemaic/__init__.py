"""Delete a light set of nodes to leave a ptolemaic graph or a forest, with a proof of how light it is.

A graph is a NetworkX graph, an igraph graph, a SciPy sparse matrix, an iterable of pairs of nodes, the path
of a graph file, or an artifact of the command-line tools as a dict.

>>> import ptolemaic
>>> square = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")]
>>> ptolemaic.is_ptolemaic(square)
False
>>> ptolemaic.solve(square, protect=["a", "b", "c"]).deleted
{'d'}
"""

from . import _core
from ._notes import Note
from ._recognition import Obstruction, find_obstruction, inter_clique_digraph, is_ptolemaic
from ._result import Reason, Result, load, load_all
from ._solving import Standing, feedback_vertex_set, solve, solve_fvsp

__version__ = _core.version
__all__ = ["Note", "Obstruction", "Reason", "Result", "Standing", "feedback_vertex_set", "find_obstruction",
           "inter_clique_digraph", "is_ptolemaic", "load", "load_all", "solve", "solve_fvsp"]
