"""The pages for rule authors list all that there is."""
import json
import re
import shutil
import subprocess

from authoring import write
from product import EXE, ROOT, environment


def test_the_cookbook_lists_every_example_and_shows_them_as_they_are():
    page = (ROOT / "docs/cookbook.md").read_text()
    examples = {path.name: path.read_text() for path in (ROOT / "rules/examples").glob("*.lua")}
    assert set(re.findall(r"`(\w+\.lua)`", page)) == set(examples)
    assert set(re.findall(r"```lua\n(.*?)```", page, re.S)) <= set(examples.values())


NAMES_COMMAND = """
local function public(value) return type(value) == "table" and value or {} end
return { summary = "", main = function(call)
  local names = {}
  for class, members in pairs(require("native.geometry").names()) do
    for name in pairs(members) do names[#names + 1] = { class, name } end
  end
  for name in pairs(require("private.features").fields) do
    names[#names + 1] = { "feature", name }
  end
  require("app.host.rules").load("recognition")
  for _, name in ipairs(require("app.host.sandbox").names {}) do
    names[#names + 1] = { "", name }
  end
  for _, module in ipairs(call.inputs) do
    for name, value in pairs(public(require(module))) do
      local title = 'require "' .. module .. '"'
      if type(value) == "function" then names[#names + 1] = { title, name } end
    end
  end
  call.write(require("native.json").encode(names))
end }
"""

LUAS_OWN = set("""_VERSION assert config error getmetatable ipairs math next pairs pcall print
    rawequal require select setmetatable string table tonumber tostring type utf8 xpcall""".split())


def names_that_rules_can_use(home):
    """Asks a copy of the product, since only its internals can list the bindings."""
    shutil.copytree(ROOT / "engine/app", home / "engine/app")
    for name in ("rules", "stdlib"):
        (home / name).symlink_to(ROOT / name)
    shutil.copy(ROOT / "config.yaml", home)
    shutil.copy(EXE, home)
    write(home / "featrules.home", ".")
    write(home / "engine/app/cli/commands/names.lua", NAMES_COMMAND)
    paths = (p.relative_to(ROOT / "stdlib").with_suffix("") for p in ROOT.glob("stdlib/**/*.lua"))
    modules = [".".join(p.parts) for p in paths if p.parts[0] not in ("private", "annotations")]
    done = subprocess.run([home / EXE.name, "names", *modules], capture_output=True, text=True,
                          env=environment())
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_the_lua_reference_has_every_binding_and_public_function(tmp_path):
    page = (ROOT / "docs/lua-reference.md").read_text()
    functions, rest = page.split("## Objects")
    sections = {"": functions}
    for title, text in re.findall(r"^### (.*)\n((?:(?!#).*\n)*)", rest, re.M):
        sections[title.strip("`").lower()] = text
    names = names_that_rules_can_use(tmp_path)
    missing = [(owner, name) for owner, name in names if (owner or name not in LUAS_OWN)
               and not re.search(rf"^\| `(\w+[.:])?{name}[(`]", sections.get(owner, ""), re.M)]
    assert len(names) > 150
    assert not missing, "annotate these, and run scripts/make-lua-reference"
