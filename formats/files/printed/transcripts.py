"""A copy of a console: the commands that were typed after its prompts, and what it answered."""

import re

from ..text import Line, without_comment

PROMPT = re.compile(r" ?(?:>>>?|>|(?:gap|julia|octave(?::\d+)?)>|sage:|\.{3,4}:|In \[\d+\]:)")
ANSWER_MARK = re.compile(r"^Out\[\d+\]:")


def is_transcript(head: list[str]) -> bool:
    """Tell whether any line has a prompt."""
    return any(PROMPT.match(line) or ANSWER_MARK.match(line) for line in head)


def split_transcript(lines: list[Line]) -> tuple[list[str], list[str]]:
    """Return the commands without their prompts, and the answers, each with blanks for the other's lines.

    A command lasts until its brackets close.
    """
    commands, answers = [""] * len(lines), [""] * len(lines)
    depth, in_python = 0, False
    for index, (_, line) in enumerate(lines):
        if prompt := PROMPT.match(line):
            in_python = in_python or line.startswith(">>>")
            commands[index] = line[prompt.end() :]
        elif depth > 0:
            commands[index] = line.removeprefix("... ") if in_python else line
        else:
            answers[index] = ANSWER_MARK.sub("", line)
        bare = without_comment(commands[index])
        depth = max(depth + sum(map(bare.count, "[({")) - sum(map(bare.count, "])}")), 0)
    return commands, answers
