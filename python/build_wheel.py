"""Writes a wheel from the files of scripts/native. Run it through scripts/wheel.

usage: build_wheel.py NATIVE_FOLDER WHEEL_FOLDER [--extras]
"""

import base64
import hashlib
import json
import os
import platform
import re
import subprocess
import sys
import sysconfig
import tempfile
import tomllib
import zipfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
ESSENTIAL = ("preford", "libpreford.so", "libe_sqlite3.so", "preford.h")
MOST_BYTES = 40_000_000


def version_of(program: Path) -> str:
    """1.2.0 stays as it is, and a prerelease such as 1.2.1-alpha.0.7 becomes 1.2.1.dev7."""
    printed = subprocess.check_output([program, "--version"], text=True).strip().partition("+")[0]
    release, _, prerelease = printed.partition("-")
    return f"{release}.dev{(re.findall(r'[0-9]+', prerelease) or [0])[-1]}" if prerelease else release


def compile_binding(native: Path, folder: Path) -> Path:
    include = Path(sysconfig.get_path("include"))
    if not (include / "Python.h").exists():
        sys.exit(f"{include} has no Python.h. Install Python's headers, as Debian's python3-dev has them.")
    output = folder / "_binding.abi3.so"
    flags = ["-O2", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", "-s", "-isystem", str(include), f"-I{native}"]
    links = [f"-L{native}", "-lpreford", "-Wl,-rpath,$ORIGIN/_native"]
    subprocess.run([os.environ.get("CC", "cc"), *flags, HERE / "src/binding.c", "-o", output, *links], check=True)
    return output


def platform_of(files: list[Path]) -> str:
    """The manylinux tag of the newest glibc that any of the files asks for."""
    minor = max(int(number) for file in files for number in [b"17", *re.findall(rb"\0GLIBC_2\.(\d+)", file.read_bytes())])
    return f"manylinux_2_{minor}_{platform.machine()}"


def notices() -> str:
    """The licence and the copyright that each package inside the program states."""
    assets = json.loads((HERE.parent / "artifacts/native/obj/Preford.Cli/project.assets.json").read_text())
    lines = ["Preford's native files hold code or data of the .NET runtime (MIT), and of these packages.", ""]
    for name, library in assets["libraries"].items():
        folders = (Path(cache, library["path"]) for cache in assets["packageFolders"] if library["type"] == "package")
        for nuspec in (file for folder in folders for file in folder.glob("*.nuspec")):
            facts = ElementTree.parse(nuspec).find("{*}metadata")
            assert facts is not None
            licence = facts.findtext("{*}license") or facts.findtext("{*}licenseUrl") or ""
            if licence and (nuspec.parent / licence).is_file():
                licence = (nuspec.parent / licence).read_text(errors="replace")
            lines += [f"== {name}", facts.findtext("{*}copyright") or facts.findtext("{*}authors") or "", licence, ""]
    return "\n".join(lines)


def write_wheel(folder: Path, name: str, version: str, tag: str, files: dict[str, Path], info: dict[str, str]) -> Path:
    prefix = f"{name}-{version}.dist-info"
    info = {
        **info,
        "WHEEL": f"Wheel-Version: 1.0\nGenerator: preford\nRoot-Is-Purelib: false\nTag: {tag}\n",
        "licenses/LICENSE": (HERE.parent / "LICENSE").read_text(),
        "licenses/NOTICE": notices(),
    }
    entries = {path: (file.read_bytes(), os.access(file, os.X_OK)) for path, file in sorted(files.items())}
    entries |= {f"{prefix}/{path}": (text.encode(), False) for path, text in info.items()}
    record = "".join(
        f"{path},sha256={base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip('=')},{len(data)}\n"
        for path, (data, _) in entries.items()
    )
    entries[f"{prefix}/RECORD"] = (f"{record}{prefix}/RECORD,,\n".encode(), False)

    wheel = folder / f"{name}-{version}-{tag}.whl"
    part = wheel.with_suffix(".part")
    with zipfile.ZipFile(part, "w") as archive:
        for path, (data, is_program) in entries.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = (0o100755 if is_program else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return part.replace(wheel)


def main(native: Path, folder: Path, with_extras: bool) -> None:
    project = tomllib.loads((HERE / "pyproject.toml").read_text())["project"]
    version = version_of(native / "preford")
    built = {f"preford/_native/{file.relative_to(native)}": file for file in native.rglob("*") if file.is_file()}
    essential = {f"preford/_native/{name}": native / name for name in ESSENTIAL}
    head = f"Metadata-Version: 2.4\nName: {{}}\nVersion: {version}\nRequires-Python: {project['requires-python']}\n"

    metadata = head.format("preford") + f"Summary: {project['description']}\nLicense-Expression: {project['license']}\n"
    for extra, requirements in project["optional-dependencies"].items():
        metadata += f"Provides-Extra: {extra}\n" + "".join(f'Requires-Dist: {one}; extra == "{extra}"\n' for one in requirements)
    metadata += f"Description-Content-Type: text/markdown\n\n{(HERE / 'README.md').read_text()}"
    scripts = "[console_scripts]\n" + "".join(f"{name} = {target}\n" for name, target in project["scripts"].items())
    with tempfile.TemporaryDirectory() as scratch:
        files = {**essential, "preford/_binding.abi3.so": compile_binding(native, Path(scratch))}
        tag = f"cp310-abi3-{platform_of(list(files.values()))}"
        files |= {f"preford/{file.name}": file for file in (HERE / "src/preford").iterdir() if file.is_file()}
        wheel = write_wheel(folder, "preford", version, tag, files, {"METADATA": metadata, "entry_points.txt": scripts})
    if wheel.stat().st_size >= MOST_BYTES:
        sys.exit(f"{wheel} has {wheel.stat().st_size:,} bytes, and must have under {MOST_BYTES:,}.")
    print(wheel)

    if with_extras:
        files = {path: file for path, file in built.items() if path not in essential}
        metadata = head.format("preford-extras") + "Summary: OR-Tools, ONNX Runtime and an embedding model for Preford.\n"
        metadata += f"Requires-Dist: preford=={version}\n"
        tag = f"py3-none-{platform_of(list(files.values()))}"
        print(write_wheel(folder, "preford_extras", version, tag, files, {"METADATA": metadata}))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]), "--extras" in sys.argv[3:])
