"""What each of Maple's functions is given."""

from grshell.language.declarations import Invocation
from grshell.language.interpreter import Interpreter

BuiltinCall = Invocation[Interpreter]
