"""The `viscotide` command."""

import os
import signal
import subprocess
import sys

from . import JAR, VECTOR_LOOPS, archive_options, font_options, java_home, options

# As in the checkout's launcher. A Python process that makes many runs is better off without them.
_COMPILER = [
    "-XX:FreqInlineSize=70",
    "-XX:InlineSmallCode=300",
    "-XX:Tier4InvocationThreshold=150000",
    "-XX:Tier4MinInvocationThreshold=20000",
    "-XX:Tier4CompileThreshold=500000",
    "-XX:Tier4BackEdgeThreshold=1000000",
    "-XX:CompileCommand=quiet",
    "-XX:CompileCommand=CompileThresholdScaling,org.viscotide.integration.*::*,0.05",
    "-XX:CompileCommand=CompileThresholdScaling,org.viscotide.tide.*::*,0.05",
    f"-XX:CompileCommand=CompileThresholdScaling,{VECTOR_LOOPS},0.001",
    "-XX:ProfileMaturityPercentage=1",
]


def main() -> None:
    """Becomes the Java process, so that signals and the exit status are its own."""
    try:
        home = java_home()
    except RuntimeError as missing:
        sys.exit(str(missing))
    java = str(home / "bin" / "java")
    fonts = font_options()
    # Slurm jobs take their options from this variable, as words.
    if fonts and len(fonts[0].split()) == 1:
        os.environ["JAVA_OPTS"] = f"{fonts.pop()} {os.environ.get('JAVA_OPTS', '')}"
    # In the C locale, Java cannot name a file that is not ASCII.
    if (os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C") in ("C", "POSIX"):
        os.environ["LC_ALL"] = "C.UTF-8"
    chosen = fonts + _COMPILER + archive_options(home) + options()
    if sys.argv[1:2] == ["run"] and "-XX:+UseSerialGC" in chosen:
        chosen.insert(0, "-Xmn8m")  # A small nursery stays in the cache. The threads of a sweep need the usual one.
    if os.isatty(2):
        chosen.insert(0, "-Dviscotide.terminal=true")
    command = [java, *chosen, "-jar", str(JAR), *sys.argv[1:]]
    if sys.platform == "win32":
        # No process can become another here. Java gets Ctrl-C from the console too.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    # Python ignores these, and Java's children would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    os.execv(java, command)
