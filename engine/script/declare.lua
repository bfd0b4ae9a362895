-- The functions with which a script's top level declares what it adds to the game. Each checks its arguments
-- and adds {kind, name, line, run, ...options} to the list that this chunk returns.
local real, debug, write = ...
local error, ipairs, pairs, tostring, type, utf8_length = error, ipairs, pairs, tostring, type, utf8.len

local MAX_NAME, MAX_TEXT = 40, 200
local declarations, taken = {}, {}

local function refuse(format, ...)
  error(real.format(format, ...), 0)
end

local function line_in_script()
  for level = 2, 10 do
    local frame = debug.getinfo(level, "Sl")
    if frame and frame.source == "=script" then return frame.currentline end
  end
  return 1
end

local function add(declaration, namespace)
  if declarations.closed then refuse("declare this at the top level of the script, not inside a hook") end
  local key = namespace .. " " .. declaration.name
  if taken[key] then refuse("'%s' is already declared on line %d", declaration.name, taken[key]) end
  declaration.line = line_in_script()
  declarations[#declarations + 1], taken[key] = declaration, declaration.line
end

local function check_name(what, name, pattern)
  if type(name) ~= "string" or #name > MAX_NAME or not real.find(name, pattern or "^[%a_][%w_]*$") then
    refuse("%s needs a name in quotes, of up to %d letters and digits, not '%s'", what, MAX_NAME, tostring(name))
  end
end

local function is_text(value)
  return type(value) == "string" and #value > 0 and #value <= MAX_TEXT and utf8_length(value) ~= nil
end

local function is_list_of_text(value)
  if type(value) ~= "table" then return false end
  for key, item in pairs(value) do
    if type(key) ~= "number" or not is_text(item) then return false end
  end
  return true
end

-- Turns {name = value} into a list of {name, value} in the order of the names.
local function named_values(what, values)
  if type(values) ~= "table" then refuse("write %s as {name = value, ...}", what) end
  local list = {}
  for name, value in pairs(values) do
    check_name("each of " .. what, name)
    if type(value) ~= "number" and type(value) ~= "boolean" and type(value) ~= "string" then
      refuse("'%s' must start as a number, a boolean or a string, not a %s", name, type(value))
    end
    list[#list + 1] = {name = name, value = value}
  end
  return list
end

local option_readers = {
  parameters = function(value) return named_values("the parameters", value) end,
  does = function(value) return is_list_of_text(value) and {real.unpack(value)} end,
  actions = function(value) return is_list_of_text(value) and {real.unpack(value)} end,
  extends = function(value) return is_text(value) and value end,
  mechanic = function(value) return is_text(value) and value end,
}

-- Makes a function that takes (name, [options,] run).
local function named_hook(kind, namespace, options_taken)
  return function(name, options, run)
    if run == nil then options, run = {}, options end
    check_name(kind, name)
    if type(options) ~= "table" or type(run) ~= "function" then
      refuse('write %s("%s", function(...) ... end), with any options in a table before the function', kind, name)
    end
    local declaration = {kind = kind, name = name, run = run}
    for option, value in pairs(options) do
      if not real.find(" " .. options_taken .. " ", " " .. tostring(option) .. " ", 1, true) then
        refuse("%s has no option '%s'; it takes: %s", kind, tostring(option), options_taken == "" and "none" or options_taken)
      end
      declaration[option] = option_readers[option](value) or refuse("the option '%s' has the wrong kind of value; see docs/lua.md", option)
    end
    add(declaration, namespace)
  end
end

effect = named_hook("effect", "effect", "parameters mechanic does")
condition = named_hook("condition", "condition", "")
behaviour = named_hook("behaviour", "class", "parameters extends")
avatar = named_hook("avatar", "class", "parameters extends actions")
termination = named_hook("termination", "termination", "parameters")
behavior = behaviour

for _, kind in ipairs { "on_start", "on_tick" } do
  _G[kind] = function(run)
    if type(run) ~= "function" then refuse("write %s(function() ... end)", kind) end
    add({kind = kind, name = kind, run = run}, kind)
  end
end

for _, kind in ipairs { "game_variables", "sprite_variables" } do
  _G[kind] = function(values)
    for _, variable in ipairs(named_values(kind, values)) do
      variable.kind = kind
      add(variable, kind)
    end
  end
end

function mechanic(name, description)
  check_name("mechanic", name, "^[%w_][%w_-]*$")
  if description ~= nil and not is_text(description) then
    refuse("a mechanic's description is text of up to %d bytes", MAX_TEXT)
  end
  add({kind = "mechanic", name = name, description = description}, "effect")
end

function print(...)
  local words = real.pack(...)
  for i = 1, words.n do words[i] = tostring(words[i]) end
  local text = real.concat(words, " ", 1, words.n)
  write(utf8_length(text) and text or "(not UTF-8)")
end

return declarations
