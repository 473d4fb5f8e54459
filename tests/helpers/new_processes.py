"""Running statements in a process that has calculated nothing yet."""

from support import Shell

from grshell.errors import GrshellError


def printed_after(earlier, later):
    shell, outputs = Shell(), []
    for statement in [*earlier, *later]:
        try:
            outputs.append(shell.run(statement))
        except GrshellError as error:
            outputs.append(error.message)
        shell.run("restart:")
    return outputs[len(earlier) :]
