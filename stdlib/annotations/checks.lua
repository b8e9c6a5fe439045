---@meta
-- The word of a check file (docs/checks.md).

---@alias Severity "error"|"warning"|"note" how serious a check's finding is

---What a check has found. You can add fields of your own, and show their values in the check's
---`problem` and `remedy`.
---@class Evidence
---@field faces Face[]? the faces to point out. By default they are those of the feature
---@field feature Feature? the feature that the finding is about
---@field severity Severity? a severity to use in place of the check's own
---@field problem string? a problem to show in place of the check's own
---@field remedy string? a remedy to show in place of the check's own
---@field [string] any

---The fields of a `check`.
---@class CheckRule
---@field summary? string one line, shown by `featrules rules`
---@field priority? number among checks of one severity, the one with the highest is listed first
---@field severity Severity how serious its findings are
---@field on? string|string[] the types of feature to look at. Write "any" for all features, or "part" for the solid as a whole
---@field find? fun(solid: Solid): (Evidence|Face|Feature)[] returns the things to look at. Use it in place of `on`
---@field where? fun(subject: any): boolean|Evidence|nil says whether there is a finding. It may return a table of evidence in place of true
---@field problem string what is wrong. A name in braces, such as `{depth}`, shows that value of the evidence or of the feature
---@field remedy string what to do about it. It may show values in the same way

---Declares something that makes a part hard to machine: `check "name" { ... }`.
---@param name string
---@return fun(rule: CheckRule)
function check(name) end
