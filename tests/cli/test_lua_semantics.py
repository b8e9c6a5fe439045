"""Lua behaves as its manual says, with and without the quick ways in engine/script/quick."""
import pytest

from product import BRACKET, run

RULE = 'rule "none" { find = function() return {} end, feature = { type = "none" } }'

# Each key is also noted under its name, which takes none of the ways that other keys do.
SHUFFLE = """
local seed = 1
local function pick(count)
  seed = (seed * 1103515245 + 12345) % 2147483648
  return seed // 65536 % count + 1
end
local keys, wrong = {}, 0
for i = 1, 40 do keys[i], keys[40 + i], keys[80 + i] = i, "key" .. i, {} end
for round = 1, 200 do
  local t, by_name, kinds = round % 2 == 0 and {} or { nil, nil, nil }, {}, 40 * pick(3)
  for _ = 1, 150 do
    local which = pick(3) == 1 and math.min(#t + 1, 40) or pick(kinds)
    local value = pick(5) > 1 and pick(1000) or nil
    t[keys[which]], by_name["at " .. which] = value, value
    local length = #t
    if t[length + 1] or length > 0 and not t[length] then wrong = wrong + 1 end
  end
  for i = 1, #keys do
    if t[keys[i]] ~= by_name["at " .. i] then wrong = wrong + 1 end
  end
end
print(wrong)
"""


@pytest.mark.parametrize("code, expected", [
    (SHUFFLE, "0"),
    ("local t = {} for i = 1, 70000 do t[#t + 1] = i end print(#t, t[65537])", "70000 65537"),
    ("for i, item in ipairs { 5, false, nil, 7 } do print(i, item) end", "1 5 2 false"),
    ("local t = {} t[3], t[2], t[1] = 6, 5, 4 for _, n in ipairs(t) do print(n) end", "4 5 6"),
    ("for i, n, more in ipairs { 4 } do print(i, n, more) end", "1 4 nil"),
    ("local t = { 1 } for i in ipairs(t) do t[i + 1] = i < 5 or nil end print(#t)", "5"),
    ("for i, n in ipairs(setmetatable({ 9 }, { __index = { 1, 2 } })) do print(i, n) end",
     "1 9 2 2"),
    ("print(#setmetatable({ 1 }, { __len = function() return 7 end }), #'four')", "7 4"),
    ("local function f(a, b, c) return c, b end f(1, 2, 3) print(f(1))", "nil nil"),
    ("local function f(n) return n == 0 and 0 or 1 + f(n - 1) end print(f(5000))", "5000"),
    ("local one = table.insert({}, 1) print(one, (string.byte('ab', 1, 2)))", "nil 97"),
    ("local a, b = ('a'):rep(2), 1 print(a == 'aa', b == '1', b == 1.0)", "true false true"),
])
def test_code_prints(tmp_path, code, expected):
    rules = tmp_path / "mine.lua"
    rules.write_text(f"{code}\n{RULE}\n")
    assert run("--rules", rules, "-q", BRACKET).stderr.split() == expected.split()
