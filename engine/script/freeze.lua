-- Keeps a script from remembering anything in Lua. Planners copy a state and try other futures with the same
-- interpreter, so what was kept here would leak from one future into the next.
--
-- Once the script has loaded, every table that it can reach becomes an empty stand-in that reads through to
-- its old contents and refuses to be written. Lua cannot trap an assignment to a captured local, so those are
-- listed with their values, and the engine compares them after each tick.
local real, debug, source = ...
local _G, error, pairs, tostring, type = _G, error, pairs, tostring, type
local safe_getmetatable, safe_setmetatable = getmetatable, setmetatable

local contents_of, stand_in_for, metatable_of = {}, {}, {}
local ours, seen, guards = {}, {}, {}

local MEND = ", which would leak between the copies of a game that agents plan with. Keep it in the game's "
  .. "state: declare it with game_variables{NAME = 0} and use game.NAME, or with sprite_variables for each sprite"

local function explain(what, name)
  name = type(name) == "string" and real.find(name, "^[%a_][%w_]*$") and name or "count"
  return "hidden state: " .. what .. real.gsub(MEND, "NAME", name)
end

-- Lua reads a metatable without asking its metatable, so it must be given the contents.
function setmetatable(object, metatable)
  if contents_of[object] then error(explain("this changes a table that outlives the tick"), 0) end
  return safe_setmetatable(object, contents_of[metatable] or metatable)
end

function getmetatable(value)
  if contents_of[value] then return value ~= _G and metatable_of[value] or nil end
  local metatable = safe_getmetatable(value)
  return stand_in_for[metatable] or metatable
end

local function reader(t, contents, inherited)
  if inherited == nil then return contents end
  return function(_, key)
    local value = contents[key]
    if value ~= nil then return value end
    if type(inherited) == "function" then return inherited(t, key) end
    return inherited[key]
  end
end

local function seal(t, name)
  local contents, metatable = contents_of[t], {}
  for key, value in real.next, contents_of[metatable_of[t]] or {} do metatable[key] = value end
  metatable.__index = reader(t, contents, metatable.__index)
  metatable.__len = metatable.__len or function() return #contents end
  metatable.__pairs = metatable.__pairs or function() return pairs(contents) end
  metatable.__newindex = function(_, key)
    local what = t == _G and "the global '" .. tostring(key) .. "' (is `local` missing?)"
      or "the table '" .. name .. "' that outlives the tick"
    error(explain("this sets " .. (t == _G and "" or "a field of ") .. what, key), 0)
  end
  debug.setmetatable(t, metatable)
end

local function visit_table(t, name, queue)
  local contents = {}
  for key, value in real.next, t do contents[key] = value end
  for key, value in real.next, contents do
    real.rawset(t, key, nil)
    queue[#queue + 1] = {key, name}
    queue[#queue + 1] = {value, type(key) ~= "string" and name or t == _G and key or name .. "." .. key}
  end
  contents_of[t], stand_in_for[contents], metatable_of[t] = contents, t, debug.getmetatable(t)
  queue[#queue + 1] = {metatable_of[t], name}
end

local function visit_function(f, name, queue)
  local about = debug.getinfo(f, "Su")
  if about.source ~= "=script" and about.nups > 0 then
    error(explain("'" .. name .. "' is an iterator that keeps its place", name), 0)
  end
  for index = 1, about.nups do
    local id, local_name, value = debug.upvalueid(f, index), debug.getupvalue(f, index)
    if not seen[id] then
      seen[id] = true
      guards[#guards + 1] = {f, index, value, name = local_name, line = about.linedefined}
      queue[#queue + 1] = {value, local_name}
    end
  end
end

-- Returns its first argument.
local function freeze(root, root_name)
  local queue, tables, at = {{root, root_name}}, {}, 1
  while queue[at] do
    local value, name = queue[at][1], queue[at][2]
    if (type(value) == "table" or type(value) == "function") and not seen[value] and not ours[value] then
      seen[value] = true
      if type(value) == "table" then
        visit_table(value, name, queue)
        tables[#tables + 1] = queue[at]
      else
        visit_function(value, name, queue)
      end
    end
    at = at + 1
  end
  for i = 1, #tables do seal(tables[i][1], tables[i][2]) end
  return root
end

-- To be called before the script runs: the functions that exist by then hold nothing of its.
local function trust(t)
  if t == _G then trust(debug.getmetatable(t)) end
  for _, value in real.next, t do
    if type(value) == "function" then ours[value] = true end
    if type(value) == "table" and value ~= _G then trust(value) end
  end
end

-- Raises the error for a guard whose local has changed, at the first line that looks like the assignment.
local function blame(number)
  local guard, line = guards[number], 0
  local assignment = "[^%w_.]" .. guard.name .. "%s*=[^=]"
  local found = guard.line
  for text in real.gmatch(source, "[^\n]*") do
    line = line + 1
    if line >= guard.line and real.find(" " .. text .. " ", assignment) and not real.find(text, "local%s+" .. guard.name) then
      found = line
      break
    end
  end
  error("script:" .. found .. ": " .. explain("this sets the local '" .. guard.name .. "' from outside the hook", guard.name), 0)
end

return {freeze = freeze, trust = trust, blame = blame, guards = guards}
