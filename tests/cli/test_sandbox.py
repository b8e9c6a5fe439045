"""What a rule file can and cannot do, and what its author is told."""
import json

import pytest

from product import BRACKET, SHAFT, answers, run

BRIEF = ["--set", "limits.loading_seconds=0.1"]
RULE = """rule "mine" {
  match = [[ wall:cylinder(inside) ]],
  feature = function(m)
    %s
    return { type = "mine" }
  end,
}
"""


def try_rules(tmp_path, text, *words, status=2, parts=(BRACKET,)):
    rules = tmp_path / "mine.lua"
    rules.write_bytes(text if isinstance(text, bytes) else text.encode())
    return run("--rules", rules, *words, *parts, status=status)


def printed(tmp_path, code):
    return try_rules(tmp_path, code + "\n" + RULE % "", "-q", status=0).stderr


@pytest.mark.parametrize("code, words", [
    ("os.execute('true')", '"os" is not available'),
    ("io.open('x', 'w')", '"io" is not available'),
    ("debug.getinfo(1)", '"debug" is not available'),
    ("load('return 1')", '"load" is not available'),
    ("rawset(config, 'a', 1)", '"rawset" is not available'),
    ("print(_G)", '"_G" is not available'),
    ("string.dump(print)", 'string has no "dump"'),
    ("require 'native.file'", 'no module "native.file"'),
    ("require 'app.base.call'", 'no module "app.base.call"'),
    ("require 'lpeg'", 'no module "lpeg"'),
    ("require '../other'", "looks only in stdlib"),
    ("require '/etc/other'", "looks only in stdlib"),
    ("require 'standards.thread'", 'Did you mean "standards.threads"?'),
    ("setmetatable({}, { __gc = print })", "__gc and __mode are not available"),
    ("setmetatable(config, {})", "only on tables that a rule has made"),
    ("config.tolerance.length = 1", "cannot change config.tolerance"),
    ("table.insert(config.rules.add, 'x')", "cannot change config.rules.add"),
    ("print(config.tolerence)", 'Did you mean "tolerance"?'),
    ("print(paralel)", 'Did you mean "parallel"?'),
    ("local max_width = 1; print(max_widht)", 'Did you mean "max_width"?'),
    ("print(ABS(1))", 'Did you mean "math.abs"?'),
    ("math.sqr(2)", 'Did you mean "sqrt"?'),
    ("local t = {}; print(t.size.x)", '"size" is nothing (nil), so it has no fields'),
    ("local t = {}; print(t.size + 1)", '"size" is nothing (nil), so it cannot be used in a sum'),
    ("print(1 < 2 < 3)", "1 < x and x < 5"),
    ("for x in { 1 } do end", "for _, item in ipairs(list) do"),
    ("for _ in ipairs(nil) do end", "ipairs needs a list"),
    ("print(('%d'):format(1.5))", "a whole number is needed"),
    ("print('M' + 1)", "To join texts"),
    ("local function f() return 1 + f() end f()", "calls itself without end"),
    ("error('my own words')", "my own words"),
    ("if 1 != 2 then end", "write ~="),
    ("if config = 2 then end", "Write =="),
    ("local t = { a = 1 b = 2 }", "a comma or } is missing before 'b'"),
    ("local s = “a”", "curled the quotes"),
    ("local s = 1 ≤ 2", "write <= in place of ≤"),
    ("local w = 5 mm; w = 1", "without a unit"),
    ("local s = 'a", "no closing quote"),
    ("local größe = 1", "only the letters a to z"),
    ("# a remark", "a comment starts with --"),
])
def test_a_mistake_has_its_line_and_remedy(tmp_path, code, words):
    said = try_rules(tmp_path, f"local one = 1\n{code}\n").stderr
    assert said.startswith(f"{tmp_path}/mine.lua:2: ") and words in said
    assert "traceback" not in said


def test_a_mistake_in_a_rule_names_the_rule_and_the_part(tmp_path):
    said = try_rules(tmp_path, RULE % "print(m.wall.radios)").stderr
    assert f'{tmp_path}/mine.lua:4: in rule "mine":' in said
    assert 'Did you mean "radius"?' in said and str(BRACKET) in said


def test_a_traceback_comes_when_asked_for(tmp_path):
    assert "stack traceback" in try_rules(tmp_path, "error('x')", "--traceback").stderr


def test_bytecode_is_refused(tmp_path):
    assert "compiled Lua" in try_rules(tmp_path, b"\x1bLuaT\x01\x19\x93").stderr


@pytest.mark.parametrize("code", [
    "while true do end",
    "while true do pcall(function() while true do end end) end",
    "while true do xpcall(error, function() while true do end end) end",
    "('a'):rep(300):find(('a*'):rep(30) .. 'b')",
    "table.move({}, 1, 1e15, 2)",
])
def test_nothing_outlasts_the_time_limit(tmp_path, code):
    said = try_rules(tmp_path, f"local one = 1;\n{code}\n", *BRIEF).stderr
    assert "mine.lua:2: still running after the time limit" in said


@pytest.mark.parametrize("code", [
    "local t = {} for i = 1, 1e9 do t[i] = { i } end",
    "local t = {} while true do pcall(function() t[#t + 1] = ('x'):rep(1e5) .. #t end) end",
    "pcall(string.rep, 'x', 2e9)",
])
def test_nothing_passes_the_memory_limit(tmp_path, code):
    said = try_rules(tmp_path, f"\n{code}\n", "--set", "limits.megabytes=8").stderr
    assert "mine.lua:2: the rules used too much memory" in said


def test_garbage_does_not_count_against_the_memory_limit(tmp_path):
    code = "local x = ('x'):rep(1e5) for i = 1, 800 do local s = x .. i end\n" + RULE % ""
    try_rules(tmp_path, code, "--set", "limits.megabytes=24", status=0)


def test_a_part_that_runs_past_its_limit_loses_no_others(tmp_path):
    done = try_rules(tmp_path, RULE % "while m.wall.solid.name == 'shaft' do end", "--format=json",
                     "--set", "limits.seconds=0.3", "--set", "limits.seconds_per_megabyte=0",
                     "-j1", parts=(BRACKET, SHAFT, BRACKET))
    first, second, third = map(json.loads, done.stdout.splitlines())
    assert first == third and first["solids"][0]["features"]
    assert 'mine.lua:4: in rule "mine"' in second["error"] and "time limit" in second["error"]


def test_nothing_is_carried_from_part_to_part(tmp_path):
    (tmp_path / "counter.lua").write_text("return { count = 0 }")
    (tmp_path / "mine.lua").write_text("""
        local count = 0
        rule "mine" {
          match = [[ wall:cylinder(inside) ]],
          feature = function(m)
            local late, threads = require "counter", require "standards.threads"
            count, late.count = count + 1, late.count + 1
            local was_marked = false
            for key in pairs(threads) do was_marked = was_marked or key == "mark" end
            threads.mark = true
            return { type = "mine", n = count, late = late.count, marked = was_marked,
                     luck = math.random(1000000) }
          end,
        }""")
    first, *others = answers("--rules", tmp_path / "mine.lua", "-j1", SHAFT, SHAFT, SHAFT)
    assert others == [first, first]
    assert min(feature["n"] for feature in first["solids"][0]["features"]) == 1


def test_internal_metatables_are_out_of_reach(tmp_path):
    code = "print(getmetatable(''), getmetatable(config), getmetatable(_ENV), getmetatable(math))"
    assert printed(tmp_path, code) == "nil\tnil\tnil\tnil\n"


def test_spoiling_the_library_does_not_reach_the_internals(tmp_path):
    done = try_rules(tmp_path, "table.concat, string.format = nil, nil\n" + RULE % "", status=0)
    assert "mine" in done.stdout


def test_tables_are_gone_through_in_one_order(tmp_path):
    assert printed(tmp_path, """
        local a, b, c = { name = "A" }, { name = "B" }, { name = "C" }
        local t = { [c] = 1, pear = 1, [a] = 1, [10] = 1, apple = 1, [2] = 1, [b] = 1, fig = 1 }
        local function name(key) return type(key) == "table" and key.name or key end
        local by_pairs, by_next = {}, {}
        for key in pairs(t) do by_pairs[#by_pairs + 1] = name(key) end
        for key in next, t do by_next[#by_next + 1], t[key] = name(key), nil end
        print(table.concat(by_pairs, " "))
        print(table.concat(by_next, " "))""") == "2 10 apple fig pear A B C\n" * 2


def test_sort_is_stable(tmp_path):
    said = printed(tmp_path, """
        local t = {}
        for i = 1, 200 do t[i] = i end
        table.sort(t, function(a, b) return a * 37 % 7 < b * 37 % 7 end)
        print(table.concat(t, " "))""")
    assert list(map(int, said.split())) == sorted(range(1, 201), key=lambda n: n * 37 % 7)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_files_from_notepad_load(tmp_path, encoding):
    text = ('print("Ø")\n' + RULE % "").replace("\n", "\r\n")
    assert try_rules(tmp_path, text.encode(encoding), status=0).stderr == "Ø\n"


def test_a_table_that_holds_itself_is_refused(tmp_path):
    code = "do local t = {} t.t = t return { type = 'mine', t = t } end"
    assert "holds itself" in try_rules(tmp_path, RULE % code, "--format=json").stderr
