"""Messages follow the locale. Files and JSON do not."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

CLI = Path(os.environ["BANCO65_CLI"])
FUZZ = Path(__file__).resolve().parents[1] / "fuzz"
# Both write 2,5 for two and a half. Turkish has no translation, but another capital for i.
LOCALES = ("it_IT", "de_DE", "tr_TR")


def sample_commands():
    """What the fuzzer's lists ask of `info` and `convert`, as (sample, its name, arguments)."""
    for target in sorted((FUZZ / "targets").iterdir()):
        for line in target.read_text().splitlines():
            sample, request, *words = line.split()
            if request == "info":
                yield FUZZ / sample, words[0], ["info", words[0], "--json"]
            elif request == "convert":
                options = [f"--{option.rstrip('=')}" for option in words[2:]]
                yield FUZZ / sample, words[0], ["convert", *words[:2], *options]


class Locales(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.locales = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        for name in LOCALES:
            subprocess.run(["localedef", "-i", name, "-f", "UTF-8", cls.locales / f"{name}.UTF-8"],
                           check=True)

    def outcome(self, locale, arguments, sample=None, name=None):
        """Standard output, and the files that are there afterwards."""
        with tempfile.TemporaryDirectory() as folder:
            if sample:
                shutil.copy(sample, Path(folder, name))
            env = os.environ | {"LC_ALL": f"{locale}.UTF-8", "LANGUAGE": "",
                                "LOCPATH": str(self.locales), "XDG_DATA_HOME": folder}
            result = subprocess.run([CLI, *arguments], cwd=folder, env=env, capture_output=True)
            self.assertEqual(result.returncode, 0, result.stderr)
            return result.stdout, {path.name: path.read_bytes() for path in Path(folder).iterdir()}

    def assert_same_everywhere(self, arguments, sample=None, name=None):
        plain = self.outcome("C", arguments, sample, name)
        for locale in LOCALES:
            with self.subTest(locale=locale, arguments=arguments):
                self.assertTrue(self.outcome(locale, arguments, sample, name) == plain)

    def test_help_is_translated(self):
        self.assertIn(b"COMANDO", self.outcome("it_IT", ["--help"])[0])
        self.assertIn(b"BEFEHL", self.outcome("de_DE", ["--help"])[0])

    def test_facts_and_conversions(self):
        commands = list(sample_commands())
        self.assertGreater(len(commands), 40)
        for sample, name, arguments in commands:
            self.assert_same_everywhere(arguments, sample, name)

    def test_lists(self):
        self.assert_same_everywhere(["plugins", "--json"])
        self.assert_same_everywhere(["map", "--json", "53265"])

    def test_runs_and_recordings(self):
        self.assert_same_everywhere([
            "run", "--set", "VIDEO=NTSC", "--seconds", "0.5", "--type", "print pi\n",
            "--screen-text", "--wav", "a.wav", "--screenshot", "a.png", "--save-state", "a.b65s"])
        self.assert_same_everywhere(
            ["render", "in.sid", "--seconds", "0.5", "-o", "a.wav", "--log-registers", "a.log"],
            FUZZ / "seeds/psid.sid", "in.sid")


if __name__ == "__main__":
    unittest.main()
