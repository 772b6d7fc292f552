"""Writes the manual page and the bash and zsh completions from the program's --help, so they never differ.

usage: from_help.py PROGRAM FOLDER
"""

import gzip
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

# The words that flags take. Each must stand in its flag's help, so this cannot outlive one.
CHOICES = {
    "--decimal": "point comma",
    "--family": "one-group two-stage three-stage guillotine free",
    "--first-cut": "length width any",
    "--format": "text html pdf labels svg dxf csv xlsx",
    "--format KIND": "text csv json svg",
    "--formulation": "patterns arc-flow",
    "--method": "auto enumerate columns round-down",
    "--objective": "cost waste",
    "--paper": "a4 letter",
    "--prefer": "patterns cuts setups reusable demand",
    "--solver": "highs cbc scip glpsol",
    "--units": "mm cm m in ft",
}


@dataclass
class Flag:
    group: str
    name: str
    value: str
    default: str
    meaning: str

    @property
    def choices(self) -> str:
        return CHOICES.get(f"{self.name} {self.value}", CHOICES.get(self.name, ""))


@dataclass
class Command:
    name: str
    summary: str
    synopsis: str = ""
    purpose: str = ""
    flags: list[Flag] = field(default_factory=list)
    examples: list[str] = field(default_factory=list)
    # The words that its operand may be; empty for a file.
    operands: str = ""


def output_of(*words: str) -> str:
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def described(program: str, name: str, summary: str) -> Command:
    body, examples = output_of(program, name, "--help").split("\nExamples:\n")
    usage, purpose, listed = (body + "\n\n").split("\n\n", 2)
    command = Command(name, summary, usage.removeprefix("Usage: "), purpose)
    command.examples = [line.strip() for line in examples.splitlines()]
    group = ""
    for line in filter(None, listed.splitlines()):
        if flag := re.fullmatch(r"  (--[\w-]+)(?: ([^\s(]\S*))?(?: \(=(.*?)\))?(?: +(.*))?", line):
            command.flags.append(Flag(group, *flag.groups("")))
        elif line.startswith("   "):
            command.flags[-1].meaning = f"{command.flags[-1].meaning} {line.strip()}".strip()
        elif line.endswith(":"):
            group = line[:-1]
        else:
            sys.exit(f"cannot read this line of `cutbridge {name} --help`: {line}")
    for known in command.flags:
        if lacking := set(known.choices.split()) - set(re.findall(r"[\w-]+", known.meaning)):
            sys.exit(f"the help of `cutbridge {name} {known.name}` does not name {lacking}")
    if name == "model":
        command.operands = " ".join(re.findall(r"(?m)^\S+", output_of(program, name, "--list")))
    return command


def roff(text: str) -> str:
    escaped = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq").replace("`", r"\(ga")
    return re.sub(r"(?m)^\.", r"\\&.", escaped)


def manual(commands: list[Command], version: str, statuses: str) -> list[str]:
    lines = [f'.TH CUTBRIDGE 1 "" "cutbridge {version}" "User Commands"', ".nh", ".ad l",
             ".SH NAME", r"cutbridge \- plan how to cut bars and sheets", ".SH SYNOPSIS", ".nf",
             *(roff(command.synopsis) for command in commands),
             roff("cutbridge [COMMAND] --help"), roff("cutbridge --version"), ".fi", ".SH DESCRIPTION",
             "Finds the cheapest way to cut a list of parts from the stock at hand, checks the plan, and",
             "prints the cutting order. The model is a MathProg file that can be edited, or handed to",
             "another solver. Results go to standard output; progress and warnings go to standard error."]
    for command in commands:
        lines += [f'.SH "CUTBRIDGE {command.name.upper()}"', roff(command.purpose)]
        group = ""
        for flag in command.flags:
            if flag.group != group:
                group = flag.group
                lines.append(f'.SS "{roff(group)}"')
            lines += [".TP", rf"\fB{roff(flag.name)}\fR \fI{roff(flag.value)}\fR",
                      roff(flag.meaning + (f" (default: {flag.default})" if flag.default else ""))]
        lines += [".SS Examples", ".nf", *map(roff, command.examples), ".fi"]
    return lines + ['.SH "EXIT STATUS"', roff(statuses), ".SH FILES", "Below the installation's prefix:",
                    ".TP", ".I share/cutbridge", "models, example jobs and JSON Schemas",
                    ".TP", ".I share/doc/cutbridge", "the manual", '.SH "SEE ALSO"', ".BR glpsol (1)"]


def bash_completion(commands: list[Command]) -> list[str]:
    flags = {command.name: " ".join(flag.name for flag in command.flags) for command in commands}
    names = " ".join(flags)
    return ["_cutbridge() {", "    local word=${COMP_WORDS[COMP_CWORD]} choices=",
            "    if ((COMP_CWORD == 1)); then", f"        choices='{names} --help --version'",
            "    elif [[ $word == -* ]]; then", "        case ${COMP_WORDS[1]} in",
            *(f"            {name}) choices='{choices} --help' ;;" for name, choices in flags.items()),
            "        esac", "    else", "        case ${COMP_WORDS[1]}${COMP_WORDS[COMP_CWORD - 1]} in",
            *(f"            {one.name}{flag.name}) choices='{flag.choices}' ;;"
              for one in commands for flag in one.flags if flag.choices),
            "        esac", "        ((COMP_CWORD > 2)) || case ${COMP_WORDS[1]} in",
            *(f"            {one.name}) choices='{one.operands}' ;;" for one in commands if one.operands),
            "        esac", "    fi", '    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")', "}",
            "complete -o default -F _cutbridge cutbridge"]


def zsh_flag(flag: Flag) -> str:
    meaning = re.sub(r"([][:\\])", r"\\\1", flag.meaning).replace("'", r"'\''")
    action = {"FILE": "_files", "PLAN": "_files", "DIR": "_files -/"}.get(flag.value, " ")
    if flag.choices:
        action = f"({flag.choices})"
    return f"'*{flag.name}[{meaning}]" + (f":{flag.value}:{action}'" if flag.value else "'")


def zsh_completion(commands: list[Command]) -> list[str]:
    lines = ["#compdef cutbridge", "if ((CURRENT == 2)); then", "    local -a choices=(",
             *(f'        "{command.name}:{command.summary}"' for command in commands), "    )",
             "    _describe command choices", "    return", "fi", "shift words", "((CURRENT--))",
             "case $words[1] in"]
    for command in commands:
        operand = f"':name:({command.operands})'" if command.operands else "'*:file:_files'"
        lines += [f"    {command.name}) _arguments \\",
                  *(f"        {zsh_flag(flag)} \\" for flag in command.flags),
                  f"        '--help[list the options]' {operand} ;;"]
    return lines + ["esac"]


def main(program: str, folder: Path) -> None:
    overview = output_of(program, "--help")
    commands = [described(program, *found) for found in re.findall(r"(?m)^  (\w+) +(.+)$", overview)]
    version = output_of(program, "--version").split()[1]
    page = manual(commands, version, overview.split("Exit status: ")[1].strip())
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "cutbridge").write_text("\n".join(bash_completion(commands)) + "\n")
    (folder / "_cutbridge").write_text("\n".join(zsh_completion(commands)) + "\n")
    (folder / "cutbridge.1.gz").write_bytes(gzip.compress(("\n".join(page) + "\n").encode(), mtime=0))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
