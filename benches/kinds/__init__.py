"""The kinds of work, a file a topic. Each is a function from a random generator to a `Contest`."""
from . import algebra, classical, parameters, programs, rings

KINDS = classical.KINDS | rings.KINDS | parameters.KINDS | algebra.KINDS | programs.KINDS
