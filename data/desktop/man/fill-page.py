#!/usr/bin/env python3
"""fill-page.py TEMPLATE PROGRAM OUTPUT: makes a man page from a template and PROGRAM --help."""
import os
import re
import subprocess
import sys
from pathlib import Path

OPTION = re.compile(r"^  ((?:-\w, )?--[\w-]+)(?:=(\S+))? +(.*)$", re.MULTILINE)
COMMAND = re.compile(r"^  ([a-z]+) +(.*)$", re.MULTILINE)


def ask(*command: str) -> str:
    english = {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": ""}
    return subprocess.check_output(command, env=english, encoding="utf-8")


def escape(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("…", "...").replace('"', r"\(dq")
    text = re.sub(r"[^ -~]", lambda match: rf"\[u{ord(match[0]):04X}]", text)
    return r"\&" + text if text.startswith((".", "'")) else text


def format_options(help_text: str) -> list[str]:
    lines = []
    for name, value, description in OPTION.findall(help_text):
        if "--help" not in name:
            argument = rf"=\fI{escape(value)}\fR" if value else ""
            lines += [".TP", rf"\fB{escape(name)}\fR{argument}", escape(description)]
    return lines


def format_commands(program: str, help_text: str) -> list[str]:
    lines = []
    for name, summary in COMMAND.findall(help_text):
        command_help = ask(program, name, "--help")
        usage = command_help.splitlines()[1].strip()
        lines += [f".SS {name}", rf"\fB{escape(usage)}\fR", ".PP", escape(summary) + "."]
        lines += format_options(command_help)
    return lines


def main(template: str, program: str, output: str) -> None:
    program = os.path.abspath(program)
    help_text = ask(program, "--help")
    page = Path(template).read_text(encoding="utf-8")
    page = page.replace("@VERSION@", ask(program, "--version").split()[-1])
    page = page.replace("@OPTIONS@", "\n".join(format_options(help_text)))
    if "@COMMANDS@" in page:
        page = page.replace("@COMMANDS@", "\n".join(format_commands(program, help_text)))
    Path(output).write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
