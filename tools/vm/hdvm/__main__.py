# SPDX-License-Identifier: GPL-2.0-only
"""The command line."""

import argparse
import shlex
import signal
import sys
from pathlib import Path

from . import builtin, guest, kernels, modules, runner, source, suite, tap, userland
from .demo import board, shell, show
from .host import BUILD, CPUS, ROOT, Error, attempt, note


def _existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text} does not exist")
    return Path(text).resolve()


def _positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"{text} is not a positive number")
    return int(text)


def _file_pair(text: str) -> tuple[str, Path]:
    origin, _, target = text.partition(":")
    if not target.startswith("/"):
        raise argparse.ArgumentTypeError(f"{text} is not HOST_PATH:/GUEST_PATH")
    return target, _existing(origin)


def _build(options: argparse.Namespace) -> int:
    arch = kernels.ARCHES[options.arch]
    if options.each_option:
        for option in modules.OPTIONS:
            modules.build_directory(ROOT, options.kernel, arch, options.sparse, only=(option,))
    else:
        modules.build(options.kernel, arch, options.sparse)
    return 0


def _cycles(options: argparse.Namespace) -> int:
    modules.check_cycles(options.kernel, options.files)
    return 0


def _built_in(options: argparse.Namespace) -> int:
    origin = options.source or source.tree()
    if not (origin / "drivers/gpu/drm/Kconfig").exists():
        raise Error(f"{origin} is not a kernel's source")
    if not options.names:
        builtin.link_least(origin)
        return 0
    names = runner.select(options.names)
    with builtin.scratch() as directory:
        return not runner.run_tests(lambda: builtin.link_kernel(origin, directory), names, [],
                                    CPUS, sample=False)


def _path(options: argparse.Namespace) -> int:
    print(source.tree() if options.what == "source"
          else kernels.headers(options.kernel, kernels.ARCHES[options.arch]))
    return 0


def _run(options: argparse.Namespace) -> int:
    kernel = kernels.bootable(options.kernel)
    words = options.command
    files = suite.support_files(kernel) if options.boards else {}
    report = guest.boot(guest.Job(
        kernel, words[0] if len(words) == 1 else shlex.join(words),
        files={**files, **userland.commands(options.program), **dict(options.file)},
        overlays=(suite.boards() if options.boards else []) + options.overlay,
        packages=options.package, modules=options.module,
        own_modules=options.ko or modules.build(kernel.name), append=options.append,
        cpus=options.cpus, timeout=options.timeout), lambda line: print(line, flush=True))
    report.save(options.out or BUILD / kernel.name / "out")
    if problems := report.problems():
        raise Error("\n".join(report.evidence() + problems))
    return report.status or 0


def _test(options: argparse.Namespace) -> int:
    names = runner.select(options.names, options.minimal)
    if options.list:
        print("\n".join(names))
        return 0
    return not runner.run_tests(lambda: suite.Target.named(options.kernel, options.minimal), names,
                                shlex.split(options.args), options.jobs, options.sample)


def _tap(options: argparse.Namespace) -> int:
    done = attempt(*options.command, merge=True)
    tally = tap.count(done.stdout.splitlines(), done.returncode)
    print(done.stdout, *(f"# {problem}\n" for problem in tally.problems), tally, sep="")
    return bool(tally.failed)


def _demo(options: argparse.Namespace) -> int:
    show.run(options.kernel)
    return 0


def _shell(options: argparse.Namespace) -> int:
    shell.run(options.kernel, options.chips, options.package)
    return 0


def _add_run_options(parser: argparse.ArgumentParser) -> None:
    def repeated(name: str, metavar: str, text: str, **more: object) -> None:
        parser.add_argument(name, action="append", default=[], metavar=metavar, help=text,
                            **more)  # type: ignore[arg-type]

    parser.add_argument("command", nargs="+", help="one word is a shell script")
    parser.add_argument("-b", "--boards", action="store_true",
                        help="add the tests' boards, helper programs and files")
    repeated("--overlay", "FILE", "merge a .dtso or .dtbo file", type=_existing)
    repeated("--program", "PATH", "build a C file or a directory into /bin", type=_existing)
    repeated("--file", "HOST:GUEST", "copy a file or a directory in", type=_file_pair)
    repeated("--package", "NAME", "provide one of Debian's packages")
    repeated("--module", "NAME", "provide one of the kernel's modules")
    repeated("--ko", "FILE", "use these modules in place of the checkout's", type=_existing)
    repeated("--append", "ARGUMENT", "add to the kernel's command line")
    parser.add_argument("--cpus", type=_positive, default=1)
    parser.add_argument("--timeout", type=_positive, default=guest.DEFAULT_TIMEOUT,
                        help="in the guest's seconds")
    parser.add_argument("--out", type=Path, metavar="DIRECTORY",
                        help="where the logs and the guest's /out go (build/KERNEL/out)")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="vm", description="Build the modules and run them in a QEMU guest.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    added = {}
    for name, action, text in (
            ("build", _build, "build the driver and the emulator; a warning is an error"),
            ("cycles", _cycles, "check that no files of the driver use each other in a cycle"),
            ("demo", _demo, "show a console and pictures on every chip"),
            ("shell", _shell, "open a shell in the demo's guest, with the panels in view"),
            ("path", _path, "print where a kernel's headers or the newest source are"),
            ("run", _run, "run a command in a guest"),
            ("test", _test, "run test programs and print KTAP")):
        added[name] = commands.add_parser(name, help=text, description=text)
        added[name].add_argument("-k", "--kernel", choices=kernels.NAMES, default=kernels.DEFAULT)
        added[name].set_defaults(action=action)
    built_in = commands.add_parser("built-in", help="link the driver into the least kernel")
    built_in.add_argument("names", nargs="*", metavar="NAME",
                          help="link it into one that boots instead, and run these tests on it")
    built_in.add_argument("--source", type=_existing, metavar="DIRECTORY",
                          help=f"an unconfigured kernel source, in place of {source.NEWEST}")
    built_in.set_defaults(action=_built_in)
    counter = commands.add_parser("tap", help="run a command on the host and count its TAP")
    counter.add_argument("command", nargs=argparse.PARSER)
    counter.set_defaults(action=_tap)
    for name in ("build", "path"):
        added[name].add_argument("--arch", choices=kernels.ARCHES, default=kernels.GUEST.debian)
    added["build"].add_argument("--sparse", action="store_true", help="check with sparse too")
    added["build"].add_argument("--each-option", action="store_true",
                                help="build the driver with each of its options on alone")
    added["cycles"].add_argument("files", nargs="*", metavar="FILE", type=_existing,
                                 help="report only the cycles through these sources")
    added["path"].add_argument("what", choices=("headers", "source"))
    added["shell"].add_argument("chips", nargs="*", metavar="CHIP", default=board.CHIPS[:2],
                                help="the panels to draw; the first has the console")
    added["shell"].add_argument("--package", action="append", default=[], metavar="NAME",
                                help="provide one of Debian's packages")
    _add_run_options(added["run"])
    added["test"].add_argument("names", nargs="*", metavar="NAME",
                               help="a program, a directory, a wildcard, host or guest")
    added["test"].add_argument("--args", default="", help="for each guest program, as --args='-l'")
    added["test"].add_argument("--sample", action="store_true",
                               help="run each test on about a fifth of its variants")
    added["test"].add_argument("--minimal", action="store_true",
                               help="test the driver with all its options off")
    added["test"].add_argument("-j", "--jobs", type=_positive, default=CPUS)
    added["test"].add_argument("-l", "--list", action="store_true", help="only name the programs")
    return parser


def main() -> int:
    options = _parser().parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return int(options.action(options))
    except Error as error:
        note(str(error))
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
