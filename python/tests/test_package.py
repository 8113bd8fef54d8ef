import importlib.metadata
import json
import re
import subprocess
import urllib.request
from pathlib import Path

import pytest
from support import COMMAND, ROOT, SAMPLES, output_of, python, tool

import preford

NATIVE = Path(preford.__file__).with_name("_native")


def test_the_package_is_typed_and_needs_no_other():
    assert Path(preford.__file__).with_name("py.typed").exists()
    assert all("extra ==" in requirement for requirement in importlib.metadata.requires("preford"))
    script = """
        before = set(sys.modules)
        import preford
        print({name.partition(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
    """
    assert output_of(python(script)) == "{'preford'}\n"


def test_the_header_declares_just_what_the_library_exports():
    exported = subprocess.check_output(["nm", "-D", "--defined-only", NATIVE / "libpreford.so"], text=True)
    assert set(re.findall(r"(preford_\w+)\(", (NATIVE / "preford.h").read_text())) == set(re.findall(r"preford_\w+", exported))


def test_the_command_serves(tmp_path):
    words = [COMMAND, "serve", "--urls", "http://127.0.0.1:0"]
    with subprocess.Popen(words, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            address = re.search(r"http://[\d.:]+\d", server.stdout.readline())[0]
            body = json.dumps({"rankings": {"one": [{"id": "a"}]}}).encode()
            request = urllib.request.Request(f"{address}/v1/rank", body, {"Content-Type": "application/json"})
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as response:
                assert json.load(response)["items"][0]["id"] == "a"
        finally:
            server.terminate()


@pytest.mark.parametrize(
    "words",
    [
        ["index", SAMPLES / "notes", "-o", "index", "--embed"],
        ["order", "votes.csv", "--method", "exact"],
    ],
    ids=["the embedding model", "OR-Tools"],
)
def test_a_command_that_lacks_an_optional_file_says_how_to_get_it(words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pairs = [(one, other) if pow(other - one, 15, 31) == 1 else (other, one) for other in range(31) for one in range(other)]
    Path("votes.csv").write_text("winner,loser\n" + "".join(f"i{winner},i{loser}\n" for winner, loser in pairs))
    result = tool(*words)
    assert result.returncode in (1, 2)
    assert "install the wheel preford-extras" in result.stderr


def test_the_c_example_of_the_manual_prints_what_the_page_shows(tmp_path):
    code, shown = re.search(r"```c\n(.*?)```\s+```text\n(.*?)```", (ROOT / "docs/native.md").read_text(), re.S).groups()
    (tmp_path / "example.c").write_text(code)
    flags = ["-Wall", "-Werror", f"-I{NATIVE}", f"-L{NATIVE}", "-lpreford", f"-Wl,-rpath,{NATIVE}"]
    subprocess.run(["cc", "example.c", *flags], cwd=tmp_path, check=True)
    assert subprocess.check_output([tmp_path / "a.out"], text=True) == shown
