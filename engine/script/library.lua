-- Makes Lua's standard functions fit for a sandbox: none reaches outside, none runs for long without paying,
-- and none shows an address or the clock. Returns some of the originals, for code of our own.
local charge, sorted_keys = ...
local error, pcall, rawget, select, tonumber, type = error, pcall, rawget, select, tonumber, type
local real = {
  getmetatable = getmetatable, setmetatable = setmetatable, next = next, pairs = pairs, rawset = rawset,
  tostring = tostring, find = string.find, format = string.format, gmatch = string.gmatch, pack = table.pack,
  unpack = table.unpack, concat = table.concat, gsub = string.gsub,
}

---- What is left out ----

local missing = {}
for name in real.gmatch("io os require package dofile loadfile load debug coroutine collectgarbage warn "
    .. "rawget rawset rawlen", "%S+") do
  missing[name] = true
  _G[name] = nil
end
print, string.dump, math.random, math.randomseed = nil -- the owner may bring its own print and random

real.setmetatable(_G, {
  __index = function(_, name)
    if missing[name] then
      error("'" .. name .. "' is not available: a script has no files, processes, modules or access to the "
        .. "interpreter", 0)
    end
  end,
})

---- Errors ----

-- Lua would run the handler with the budget's checks switched off.
function xpcall(body, handler, ...)
  local results = real.pack(pcall(body, ...))
  if results[1] then return real.unpack(results, 1, results.n) end
  return false, (handler(results[2]))
end

---- Metatables ----

function getmetatable(value)
  if type(value) == "table" and value ~= _G then return real.getmetatable(value) end
  return nil
end

function setmetatable(object, metatable)
  if type(metatable) == "table" and (rawget(metatable, "__gc") ~= nil or rawget(metatable, "__mode") ~= nil) then
    error("__gc and __mode are not available: they depend on when garbage is collected", 0)
  end
  return real.setmetatable(object, metatable)
end

---- Order ----

local function in_order(t)
  local keys, i = sorted_keys(t), 0
  return function()
    repeat i = i + 1 until keys[i] == nil or rawget(t, keys[i]) ~= nil
    if keys[i] ~= nil then return keys[i], rawget(t, keys[i]) end
  end
end

local function ordered_pairs(t)
  if type(t) ~= "table" then error("pairs needs a table, not a " .. type(t) .. " value", 0) end
  local iterator, state, first = real.pairs(t)
  if iterator == real.next then return in_order(t) end
  return iterator, state, first
end
pairs = ordered_pairs

function next(t, previous)
  local copy, reached = {}, previous == nil
  for key, value in ordered_pairs(t) do copy[key] = value end
  if not reached then copy[previous] = true end
  for key, value in in_order(copy) do
    if reached then return key, value end
    reached = key == previous
  end
  return nil
end

-- Lua's own sort picks its pivots by the clock. This one merges, so equal items keep their order.
function table.sort(list, before)
  before = before or function(a, b) return a < b end
  local count, width = #list, 1
  while width < count do
    for first = 1, count - width, 2 * width do
      local left, i, j, last = {}, 1, first + width, first + 2 * width - 1
      for k = 1, width do left[k] = list[first + k - 1] end
      while i <= width do
        local to = i + j - width - 1
        if j <= last and j <= count and before(list[j], left[i]) then
          list[to], j = list[j], j + 1
        else
          list[to], i = left[i], i + 1
        end
      end
    end
    width = 2 * width
  end
end

---- Addresses ----

local function text_of(value)
  local kind, text = type(value), real.tostring(value)
  return (kind == "table" or kind == "function") and real.find(text, ": 0x", 1, true) and kind or text
end
tostring = text_of

function string.format(format, ...)
  local values = real.pack(...)
  for conversion in real.gmatch(format, "%%[^%a%%]*(.?)") do
    if conversion == "p" then error("%p is not available: addresses differ from run to run", 0) end
  end
  for i = 1, values.n do
    local kind = type(values[i])
    if kind == "table" or kind == "function" then values[i] = text_of(values[i]) end
  end
  return real.format(format, real.unpack(values, 1, values.n))
end

---- Functions that loop in C pay first ----

local function price(library, name, cost)
  local standard = library[name]
  library[name] = function(...)
    charge(cost(...))
    return standard(...)
  end
end

local function span(first, last)
  return (tonumber(last) or 0) * 1.0 - (tonumber(first) or 1)
end

-- The worst that backtracking can do.
local function pattern_cost(subject, pattern)
  subject, pattern = text_of(subject), text_of(pattern)
  local cost = (#subject + 1.0) * (#pattern + 1)
  for escape, symbol in real.gmatch(pattern, "(%%?)(.)") do
    if escape == "" and symbol == "?" then
      cost = cost * 2
    elseif escape == "" and (symbol == "*" or symbol == "+" or symbol == "-") or escape ~= "" and symbol == "b" then
      cost = cost * (#subject + 1)
    end
  end
  return cost / 16
end

for _, name in ipairs { "find", "match", "gmatch", "gsub" } do price(string, name, pattern_cost) end
price(string, "rep", function(_, count) return span(0, count) / 16 end)
price(table, "move", function(_, first, last) return span(first, last) end)

-- These three read the list's length, which a metatable can make anything, so they do so in Lua.
function table.insert(list, ...)
  local last, position, value = #list + 1, ...
  if select("#", ...) == 1 then position, value = last, position end
  if position < 1 or position > last then error("table.insert: the position is out of bounds", 0) end
  for i = last, position + 1, -1 do list[i] = list[i - 1] end
  list[position] = value
end

function table.remove(list, position)
  local last = #list
  position = position or last
  if position ~= last and (position < 1 or position > last + 1) then
    error("table.remove: the position is out of bounds", 0)
  end
  local value = list[position]
  for i = position, last - 1 do list[i] = list[i + 1] end
  list[position > last and position or last] = nil
  return value
end

function table.concat(list, separator, first, last)
  last = last or #list
  charge(span(first, last))
  return real.concat(list, separator, first, last)
end

return real
